/* The textbook loop for the built-in studies rises, reference and totals. Each market is tabulated
 * by state and choice before play. It shares nothing with the product, and is a yardstick for its
 * speed.
 *
 *   gcc -O3 -march=native -o markov markov.c -lm
 *   markov model=rises runs=100
 *
 * It uses one thread, prints a CSV row for each run, and gives periods a second on stderr. With
 * print=model it prints what it would play, and stops. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
static int argc_;
static char **argv_;
static const char *word(const char *key, const char *fallback) {
  for (int i = 1, k = strlen(key); i < argc_; i++)
    if (!strncmp(argv_[i], key, k) && argv_[i][k] == '=') return argv_[i] + k + 1;
  return fallback;
}
static int is(const char *key, const char *value) { return !strcmp(word(key, ""), value); }
static uint64_t x[4];
static inline double unit(void) { /* xoshiro256+ */
  uint64_t r = x[0] + x[3], t = x[1] << 17;
  x[2] ^= x[0];
  x[3] ^= x[1];
  x[1] ^= x[2];
  x[0] ^= x[3];
  x[2] ^= t;
  x[3] = x[3] << 45 | x[3] >> 19;
  return (r >> 11) * 0x1p-53;
}

#define MOST_FIRMS 3
#define ALPHA .15
#define BETA 1e-5
#define DELTA .95
#define WINDOW 100000L
#define CAP 1000000000L

/* A state is the variable's value times the joint actions, plus the last joint action. */
static int firms, actions, joints, values, states, views;
static struct step {
  double profit[MOST_FIRMS];
  int next;
} *steps;                       /* by state and chosen joint action */
static int (*view)[MOST_FIRMS]; /* by state */

static int digit(int joint, int firm) {
  for (int later = firms - 1; later > firm; later--) joint /= actions;
  return joint % actions;
}
static int total(int joint) { return digit(joint, 0) + digit(joint, 1) + digit(joint, 2); }
static double price(int action) { return 1.4 + action / 10.; }

/* Logit demand, in which a buyer minds each unit of price above `anchor` by `minds` more. */
static struct step logit(int played, double minds, double anchor, int value_after) {
  struct step step = {.next = value_after * joints + played};
  double appeal[2];
  for (int i = 0; i < 2; i++) {
    double p = price(digit(played, i));
    appeal[i] = exp((2 - p - minds * (p - anchor)) / .25);
  }
  for (int i = 0; i < 2; i++)
    step.profit[i] = (price(digit(played, i)) - 1) * appeal[i] / (1 + appeal[0] + appeal[1]);
  return step;
}
static struct step rises(int day, int last, int chosen) {
  int played = 0;
  for (int i = 0; i < 2; i++) {
    int ceiling = day == 0 ? actions : digit(last, i);
    played = played * actions + (digit(chosen, i) < ceiling ? digit(chosen, i) : ceiling);
  }
  return logit(played, 0, 0, (day + 1) % values);
}
static struct step reference(int anchor, int last, int chosen) {
  int quarters = 2 * anchor + digit(chosen, 0) + digit(chosen, 1); /* of a step of the grid */
  return logit(chosen, .5, price(anchor), (quarters + 1) / 4);
}
static struct step totals(int value, int last, int chosen) {
  struct step step = {.next = chosen};
  double margin = fmax(91 - 3 * 6 - 3 * total(chosen), 0) - 19;
  for (int i = 0; i < 3; i++) step.profit[i] = margin * (6 + 3 * digit(chosen, i));
  return step;
}

static void tabulate(struct step (*market)(int, int, int)) {
  steps = malloc(sizeof *steps * states * joints);
  view = malloc(sizeof *view * states);
  for (int s = 0; s < states; s++) {
    for (int j = 0; j < joints; j++) steps[s * joints + j] = market(s / joints, s % joints, j);
    for (int i = 0; i < firms; i++)
      view[s][i] = market == totals ? digit(s, i) * (2 * actions - 1) + total(s) - digit(s, i) : s;
  }
}
static void print_model(int random_start) {
  printf("alpha=%.17g\nbeta=%.17g\ndelta=%.17g\nstates=%d\n", ALPHA, BETA, DELTA, views);
  printf("max_periods=%ld\nstable_periods=%ld\n", CAP, WINDOW);
  printf("initial_q=%s\nprofits=", random_start ? "random" : "uniform_rival");
  for (int at = 0; at < states * joints; at++)
    for (int i = 0; i < firms; i++) printf("%.12g ", steps[at].profit[i]);
  printf("\nnext=");
  for (int at = 0; at < states * joints; at++) printf("%d ", steps[at].next);
  puts("");
}
static inline int argmax(const double *row) {
  int b = 0;
  for (int j = 1; j < actions; j++)
    if (row[j] > row[b]) b = j;
  return b;
}

static double *Q[MOST_FIRMS];
static int *best[MOST_FIRMS];

/* Returns the periods, and leaves the last state. */
static long learn(int *state) {
  double epsilon = 1, decay = exp(-BETA);
  long t = 0;
  for (long changed = 0; t - changed < WINDOW && t < CAP; epsilon *= decay) {
    int a[MOST_FIRMS], joint = 0;
    for (int i = 0; i < firms; i++) {
      a[i] = unit() < epsilon ? (int)(unit() * actions) : best[i][view[*state][i]];
      joint = joint * actions + a[i];
    }
    const struct step *step = steps + *state * joints + joint;
    t++;
    for (int i = 0; i < firms; i++) {
      int here = view[*state][i], there = view[step->next][i];
      double *row = Q[i] + here * actions;
      double target = step->profit[i] + DELTA * Q[i][there * actions + best[i][there]];
      row[a[i]] = (1 - ALPHA) * row[a[i]] + ALPHA * target;
      int greedy = argmax(row);
      if (greedy != best[i][here]) best[i][here] = greedy, changed = t;
    }
    *state = step->next;
  }
  return t;
}
static double greedy_profit(int state) {
  double sum = 0;
  for (int t = 0; t < 1000; t++) {
    int joint = 0;
    for (int i = 0; i < firms; i++) joint = joint * actions + best[i][view[state][i]];
    for (int i = 0; i < firms; i++) sum += steps[state * joints + joint].profit[i];
    state = steps[state * joints + joint].next;
  }
  return sum / 1000;
}

int main(int argc, char **argv) {
  argc_ = argc, argv_ = argv;
  int cournot = is("model", "totals"), anchored = is("model", "reference");
  firms = cournot ? 3 : 2, actions = cournot ? 8 : 7, values = cournot ? 1 : anchored ? 7 : 4;
  joints = lround(pow(actions, firms)), states = values * joints;
  views = cournot ? actions * (2 * actions - 1) : states;
  tabulate(cournot ? totals : anchored ? reference : rises);
  if (is("print", "model")) {
    print_model(cournot);
    return 0;
  }
  double uniform_rival[MOST_FIRMS][8] = {{0}}, periods = 0;
  for (int i = 0; i < firms; i++) {
    Q[i] = malloc(sizeof(double) * views * actions), best[i] = malloc(sizeof(int) * views);
    for (int at = 0; at < states * joints; at++)
      uniform_rival[i][digit(at % joints, i)] +=
          steps[at].profit[i] * actions / states / joints / (1 - DELTA);
  }
  srand48(atol(word("seed", "1")));
  for (int i = 0; i < 4; i++) x[i] = (uint64_t)mrand48() << 32 ^ mrand48();

  clock_t began = clock();
  puts("periods,total_profit");
  for (int r = atoi(word("runs", "10")); r > 0; r--) {
    for (int i = 0; i < firms; i++)
      for (int v = 0; v < views; v++) {
        for (int j = 0; j < actions; j++)
          Q[i][v * actions + j] = cournot ? 1e-7 * unit() : uniform_rival[i][j];
        best[i][v] = argmax(Q[i] + v * actions);
      }
    int state = unit() * states;
    long t = learn(&state);
    periods += t;
    printf("%ld,%.8g\n", t, greedy_profit(state));
  }
  fprintf(stderr, "%.0f periods/s\n", periods / ((double)(clock() - began) / CLOCKS_PER_SEC));
}
