<script setup lang="ts">
import ChartView from './ChartView.vue';
import type { Outcome } from './model-jobs.js';

defineProps<{ job: { busy: boolean; result?: Outcome; problems: Record<string, string> }; errorName: string }>();
</script>

<template>
  <div :aria-busy="job.busy">
    <p v-if="job.problems.other" role="alert">{{ job.problems.other }}</p>
    <template v-if="job.result">
      <table>
        <thead>
          <tr>
            <th>name</th>
            <th>value</th>
            <th>{{ errorName }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ name, value, error } in job.result.rows" :key="name">
            <td>{{ name }}</td>
            <td>{{ Number(value.toPrecision(12)) }}</td>
            <td>{{ error.toExponential(1) }}</td>
          </tr>
        </tbody>
      </table>
      <p role="status">{{ job.result.note }} <strong v-if="!job.result.converged">not converged</strong></p>
      <ChartView v-for="(chart, index) in job.result.charts" :key="index" :chart="chart" />
    </template>
  </div>
</template>

<style scoped>
[aria-busy="true"] {
  opacity: 0.5;
}
</style>
