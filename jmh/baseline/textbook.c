/* The study as a textbook would simulate it, written from the paper alone. It shares nothing with
 * the product, and is its yardstick for both correctness and speed.
 *
 *   gcc -O3 -march=native -o textbook textbook.c -lm
 *   textbook COST_1 COST_2 ALPHA BETA MEMORY RUNS SEED [ACTIONS STEP INTERCEPT DELTA]
 *
 * It uses one thread, prints a CSV row for each run, and gives periods a second on stderr. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MAX_ACTIONS 40
#define MAX_STATES (MAX_ACTIONS * MAX_ACTIONS)

static int actions = 16, memory;
static double step = 3, intercept = 91, delta = .95;
static double Q[2][MAX_STATES * MAX_ACTIONS], profit[2][MAX_STATES];
static int best[2][MAX_STATES];
static uint64_t x[4];

/* xoshiro256+, by Blackman and Vigna. */
static inline uint64_t next(void) {
  uint64_t result = x[0] + x[3], t = x[1] << 17;
  x[2] ^= x[0];
  x[3] ^= x[1];
  x[1] ^= x[2];
  x[0] ^= x[3];
  x[2] ^= t;
  x[3] = x[3] << 45 | x[3] >> 19;
  return result;
}

static inline double unit(void) { return (next() >> 11) * 0x1p-53; }

static inline int argmax(const double *row) {
  int b = 0;
  for (int j = 1; j < actions; j++)
    if (row[j] > row[b]) b = j;
  return b;
}

static inline int state(int first, int second) { return memory ? first * actions + second : 0; }

/* Discounted profit of firm i over a period in which it plays `forced` and the 40 after it. */
static double value(int s, int i, int forced) {
  double sum = 0, discount = 1;
  for (int t = 0; t <= 40; t++, discount *= delta) {
    int a[2] = {best[0][s], best[1][s]};
    if (t == 0) a[i] = forced;
    sum += discount * profit[i][a[0] * actions + a[1]];
    s = state(a[0], a[1]);
  }
  return sum;
}

static double profit_against(int i, int own, int rival) {
  return profit[i][i ? rival * actions + own : own * actions + rival];
}

/* Whether one period of its static best response pays for firm i. */
static int deviates(int s, int i) {
  int b = 0, rival = best[1 - i][s];
  for (int j = 1; j < actions; j++)
    if (profit_against(i, j, rival) > profit_against(i, b, rival)) b = j;
  return value(s, i, b) > value(s, i, best[i][s]) + 1e-9;
}

/* Plays 1,000 greedy periods from state s, and prints the run's row. */
static void print_outcome(long periods, int s, int states) {
  double sum[5] = {0};
  for (int k = 0; k < 1000; k++) {
    int first = best[0][s], second = best[1][s];
    double total = step * (first + second);
    sum[0] += step * first;
    sum[1] += step * second;
    sum[2] += profit[0][first * actions + second];
    sum[3] += profit[1][first * actions + second];
    sum[4] += total * total / 2;
    s = state(first, second);
  }
  int cycle = 0, u = s;
  do {
    u = state(best[0][u], best[1][u]);
    cycle++;
  } while (u != s && cycle <= states);
  printf("%ld,%g,%g,%g,%g,%g,%d,%d,%d\n", periods, sum[0] / 1e3, sum[1] / 1e3, sum[2] / 1e3,
         sum[3] / 1e3, sum[4] / 1e3, cycle, deviates(s, 0), deviates(s, 1));
}

int main(int argc, char **argv) {
  if (argc == 12) {
    actions = atoi(argv[8]);
    step = atof(argv[9]);
    intercept = atof(argv[10]);
    delta = atof(argv[11]);
  }
  if ((argc != 8 && argc != 12) || actions < 2 || actions > MAX_ACTIONS) {
    fputs("Usage: textbook COST_1 COST_2 ALPHA BETA MEMORY(0|1) RUNS SEED"
          " [ACTIONS(2-40) STEP INTERCEPT DELTA]\n", stderr);
    return 2;
  }
  double cost[2] = {atof(argv[1]), atof(argv[2])}, alpha = atof(argv[3]), beta = atof(argv[4]);
  memory = atoi(argv[5]);
  int runs = atoi(argv[6]), states = memory ? actions * actions : 1;
  srand48(atol(argv[7]));
  for (int i = 0; i < 4; i++) x[i] = (uint64_t)mrand48() << 32 ^ mrand48();
  for (int first = 0; first < actions; first++)
    for (int second = 0; second < actions; second++) {
      double price = fmax(intercept - step * (first + second), 0);
      profit[0][first * actions + second] = (price - cost[0]) * step * first;
      profit[1][first * actions + second] = (price - cost[1]) * step * second;
    }

  double periods = 0, decay = exp(-beta);
  clock_t start = clock();
  puts("periods,q_l,q_h,profit_l,profit_h,cs,cycle,dev_l,dev_h");
  for (int run = 0; run < runs; run++) {
    for (int i = 0; i < 2; i++)
      for (int s = 0; s < states; s++) {
        for (int j = 0; j < actions; j++) Q[i][s * actions + j] = 1e-7 * unit();
        best[i][s] = argmax(Q[i] + s * actions);
      }
    int s = unit() * states;
    long t = 0, stable = 0;
    for (double epsilon = 1; stable < 100000 && t < 1000000000; t++, epsilon *= decay) {
      int a[2], changed = 0;
      for (int i = 0; i < 2; i++) a[i] = unit() < epsilon ? (int)(unit() * actions) : best[i][s];
      int n = state(a[0], a[1]);
      for (int i = 0; i < 2; i++) {
        double *row = Q[i] + s * actions;
        double target = profit[i][a[0] * actions + a[1]] + delta * Q[i][n * actions + best[i][n]];
        row[a[i]] = (1 - alpha) * row[a[i]] + alpha * target;
        int b = argmax(row);
        changed |= b != best[i][s];
        best[i][s] = b;
      }
      stable = changed ? 0 : stable + 1;
      s = n;
    }
    periods += t;
    print_outcome(t, s, states);
  }
  fprintf(stderr, "%.0f periods/s\n", periods / ((double)(clock() - start) / CLOCKS_PER_SEC));
}
