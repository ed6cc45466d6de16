import type { Parameters } from "./parameters.ts";

const KB_PER_QUERY = 128;
export const MAX_MEMORY_KB = 2 ** 42;

export interface QueryMemoryConfig {
  readonly totalKb: number;
  readonly maxQueries: number;
  readonly maxPriority: number;
  /** DS_NONPDQ_QUERY_MEM, the least that a query gets. Absent when nothing about query memory is configured. */
  readonly leastKb: number | undefined;
}

export interface MemoryFacts {
  readonly cpus: number;
  readonly machineKb: number;
  readonly sharedTotalKb: number | undefined;
  /** What buffer pools and log buffers take of SHMTOTAL. */
  readonly otherUsesKb: number;
}

/** Derives DS_TOTAL_MEMORY in three steps: a minimum, a working value, and a check of one against the other. */
export function queryMemoryOf(parameters: Parameters, facts: MemoryFacts, notices: string[]): QueryMemoryConfig {
  const statedKb = parameters.kilobytes("DS_TOTAL_MEMORY", 0, MAX_MEMORY_KB) || undefined;
  const statedQueries = parameters.integer("DS_MAX_QUERIES", 0, 8_388_608) || undefined;
  const minimumKb = (statedQueries ?? facts.cpus * 2) * KB_PER_QUERY;
  const availableKb = facts.sharedTotalKb === undefined ? undefined : facts.sharedTotalKb - facts.otherUsesKb;
  const workingKb = Math.min(statedKb ?? availableKb ?? minimumKb, availableKb ?? Infinity);
  const totalKb = Math.min(Math.max(workingKb, minimumKb), facts.machineKb);
  if (statedKb !== undefined && statedKb !== totalKb) {
    notices.push(`DS_TOTAL_MEMORY recalculated and changed from ${statedKb} Kb to ${totalKb} Kb`);
  }
  const isConfigured = (statedKb ?? statedQueries ?? availableKb) !== undefined;
  return {
    totalKb,
    maxQueries: statedQueries ?? Math.floor(totalKb / KB_PER_QUERY),
    maxPriority: parameters.integer("MAX_PDQPRIORITY", 0, 100) ?? 100,
    leastKb:
      parameters.kilobytes("DS_NONPDQ_QUERY_MEM", KB_PER_QUERY, MAX_MEMORY_KB) ??
      (isConfigured ? KB_PER_QUERY : undefined),
  };
}
