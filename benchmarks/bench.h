/* What the benchmarks share. Each figure is a ratio of two things timed in the same run. */
#pragma once

#include "compile/ace-feeder.h"

/* The built-in ROM, or the one that ACEWRIGHT_ORIGINAL_ROM names. */
const AceRom *bench_rom(void);

/* A program of about @bytes, in which words call earlier words. It prints a checksum. */
char *bench_long_source(gsize bytes);

typedef void (*BenchFunc)(gpointer data);

/* How many times longer @slow takes than @quick, in processor time. They take turns, and the best
 * time of each counts, so that a busy computer favours neither. */
double bench_ratio(BenchFunc slow, gpointer slow_data, BenchFunc quick, gpointer quick_data);

/* Prints a figure. A miss of its target fails the benchmark. */
void bench_report(const char *what, double figure, double least, double most);
int bench_status(void);
