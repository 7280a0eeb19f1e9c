<script setup lang="ts">
import { computed } from 'vue';
import ChartView from './ChartView.vue';
import { useLinkState } from './link-state.js';
import OutcomeView from './OutcomeView.vue';
import PresetRow from './PresetRow.vue';
import { EQUATIONS, FITS, FUNCTIONS, INTEGRALS } from './presets.js';
import TextField from './TextField.vue';
import { useJob } from './use-job.js';

const METHODS = [
  'floater-hormann',
  'spline',
  'pchip',
  'akima',
  'linear',
  'polynomial',
  'aaa',
  'trigonometric',
  'accelerated',
  'msn',
];

const fields = useLinkState({
  integrand: 'J0(x) J1(2x)',
  from: '0',
  to: 'inf',
  source: 'function',
  ...FUNCTIONS.Runge,
  ...FITS.decay,
  ...EQUATIONS.pendulum,
  count: '31',
  samples: 'x,y\n0,0\n1,0.8\n2,0.9\n3,0.1\n4,-0.8\n5,-1\n6,-0.3',
  methods: 'floater-hormann,spline,msn',
});
const methods = computed({
  get: () => fields.methods.split(',').filter(Boolean),
  set(chosen: string[]) {
    fields.methods = chosen.join(',');
  },
});
const pick =
  (...names: string[]) =>
  (): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, fields[name]]));
const integral = useJob('integral', pick('integrand', 'from', 'to'));
const comparison = useJob('comparison', pick('source', 'f', 'count', 'samples', 'methods'));
const fit = useJob('fit', pick('data', 'model', 'guess'));
const ode = useJob('ode', pick('equations', 'initial', 'until'));
const fill = (preset: Record<string, string>): void => {
  Object.assign(fields, preset);
};
</script>

<template>
  <h2>An integral</h2>
  <div class="row">
    <TextField
      v-model="fields.integrand"
      name="integrand"
      label="Integrand"
      :problem="integral.problems.integrand"
      class="wide"
    />
    <TextField v-model="fields.from" name="from" label="From" :problem="integral.problems.from" />
    <TextField v-model="fields.to" name="to" label="To" :problem="integral.problems.to" />
    <PresetRow :presets="INTEGRALS" @choose="fill" />
  </div>
  <div :aria-busy="integral.busy">
    <div role="status">
      {{ integral.problems.other }}
      <dl v-if="integral.result">
        <dt>value</dt>
        <dd id="integral-value">{{ integral.result.estimate.value }}</dd>
        <dt>error</dt>
        <dd>
          {{ integral.result.estimate.error.toExponential(1) }}
          <strong v-if="!integral.result.estimate.converged">not converged</strong>
        </dd>
        <dt>method</dt>
        <dd id="integral-method">{{ integral.result.estimate.method }}</dd>
      </dl>
    </div>
    <ChartView v-if="integral.result" :chart="integral.result.chart" />
  </div>

  <h2>A model fitted to data</h2>
  <div class="row">
    <TextField
      v-model="fields.data"
      name="data"
      label="Two columns, pasted"
      :problem="fit.problems.data"
      class="whole"
      multiline
    />
    <TextField v-model="fields.model" name="model" label="Model" :problem="fit.problems.model" class="wide" />
    <TextField v-model="fields.guess" name="guess" label="Start, if any" :problem="fit.problems.guess" />
    <PresetRow :presets="FITS" @choose="fill" />
  </div>
  <OutcomeView id="fit" :job="fit" error-name="standard error" />

  <h2>A differential equation</h2>
  <div class="row">
    <TextField
      v-model="fields.equations"
      name="equations"
      label="Equations in t, one to a line"
      :problem="ode.problems.equations"
      class="whole"
      multiline
      :rows="3"
    />
    <TextField v-model="fields.initial" name="initial" label="At t = 0" :problem="ode.problems.initial" class="wide" />
    <TextField v-model="fields.until" name="until" label="Until" :problem="ode.problems.until" />
    <PresetRow :presets="EQUATIONS" @choose="fill" />
  </div>
  <OutcomeView id="ode" :job="ode" error-name="error" />

  <h2>Interpolants compared</h2>
  <fieldset>
    <legend>Data</legend>
    <label
      ><input v-model="fields.source" type="radio" name="source" value="function"> a function at even points of [−1,
      1]</label
    >
    <label><input v-model="fields.source" type="radio" name="source" value="samples"> pasted samples</label>
  </fieldset>
  <TextField
    v-if="fields.source === 'samples'"
    v-model="fields.samples"
    name="samples"
    label="Samples"
    :problem="comparison.problems.samples"
    multiline
  />
  <div v-else class="row">
    <TextField v-model="fields.f" name="f" label="Function" :problem="comparison.problems.f" class="wide" />
    <TextField v-model="fields.count" name="count" label="Points" :problem="comparison.problems.count" />
    <PresetRow :presets="FUNCTIONS" @choose="fill" />
  </div>
  <fieldset>
    <legend>Methods</legend>
    <label v-for="method in METHODS" :key="method"
      ><input v-model="methods" type="checkbox" :value="method"> {{ method }}</label
    >
  </fieldset>
  <div id="comparison" :aria-busy="comparison.busy">
    <p v-if="comparison.problems.other" role="alert">{{ comparison.problems.other }}</p>
    <template v-if="comparison.result">
      <ChartView v-for="(chart, index) in comparison.result.charts" :key="index" :chart="chart" />
      <table>
        <thead>
          <tr>
            <th>method</th>
            <th>largest error</th>
            <th>note</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ method, error, note } in comparison.result.scores" :key="method">
            <td>{{ method }}</td>
            <td>{{ error?.toExponential(1) }}</td>
            <td>{{ note }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="fields.source === 'samples'">
        With no function to compare with, the error is that of predicting every other sample from the rest.
      </p>
    </template>
  </div>
</template>

<style scoped>
.row,
fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 14px;
}
.row .whole {
  flex-basis: 100%;
}
.row .wide {
  flex: 5 1 16em;
}
fieldset {
  margin: 14px 0;
  padding: 0;
  border: 0;
}
legend {
  font-size: 14px;
  font-weight: 600;
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 0 16px;
}
dd {
  margin: 0;
  font-family: var(--vp-font-family-mono);
  overflow-wrap: anywhere;
}
[aria-busy="true"] {
  opacity: 0.5;
}
</style>
