<script setup lang="ts">
defineProps<{ name: string; label: string; problem?: string; multiline?: boolean; rows?: number }>();
const text = defineModel<string>();
</script>

<template>
  <div class="field">
    <label :for="name">{{ label }}</label>
    <component
      :is="multiline ? 'textarea' : 'input'"
      :id="name"
      :value="text"
      :rows="multiline ? (rows ?? 7) : undefined"
      :aria-invalid="problem !== undefined"
      :aria-describedby="`${name}-problem`"
      spellcheck="false"
      autocapitalize="off"
      autocomplete="off"
      @input="text = $event.target.value"
    />
    <div :id="`${name}-problem`" class="problem" role="alert">{{ problem }}</div>
  </div>
</template>

<style scoped>
.field {
  flex: 1 1 6em;
  min-width: 0;
}
label {
  display: block;
  font-size: 14px;
  font-weight: 600;
}
input,
textarea {
  width: 100%;
  padding: 8px;
  border: 1px solid var(--vp-c-border);
  border-radius: 6px;
  font: 16px var(--vp-font-family-mono);
}
input:focus,
textarea:focus {
  outline: 2px solid var(--vp-c-brand-1);
}
.problem {
  color: var(--vp-c-danger-1);
  font: 13px var(--vp-font-family-mono);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
