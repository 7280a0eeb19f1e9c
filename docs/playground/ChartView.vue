<script setup lang="ts">
import { plot } from '@observablehq/plot';
import { onMounted, onUnmounted, ref, watchEffect } from 'vue';
import { type Chart, plotOptions } from '../../packages/cli/src/output/chart.js';

const { chart } = defineProps<{ chart: Chart }>();
const frame = ref<HTMLElement>();
const width = ref(0);
const observer = new ResizeObserver(([{ contentRect }]) => {
  width.value = Math.floor(contentRect.width);
});
onMounted(() => observer.observe(frame.value as HTMLElement));
onUnmounted(() => observer.disconnect());
watchEffect(() => width.value > 0 && frame.value?.replaceChildren(plot(plotOptions(chart, width.value))));
</script>

<template>
  <div ref="frame" style="margin: 12px 0;" />
</template>
