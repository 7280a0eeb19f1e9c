<script setup lang="ts">
import type { Fields } from './fields.js';

defineProps<{ presets: Record<string, Fields> }>();
defineEmits<{ choose: [fields: Fields] }>();
</script>

<template>
  <div class="presets">
    <button v-for="(fields, name) in presets" :key="name" type="button" @click="$emit('choose', fields)">
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.presets {
  display: flex;
  flex-wrap: wrap;
  flex-basis: 100%;
  gap: 8px;
}
button {
  padding: 6px 12px;
  border: 1px solid var(--vp-c-border);
  border-radius: 6px;
}
</style>
