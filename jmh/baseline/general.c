/* The textbook loop for the wider model: logit, Cournot or Bertrand markets, any number of firms,
 * shocks, starts and rules of learning. It shares nothing with the product, and is a yardstick for
 * both its results and its speed.
 *
 *   gcc -O3 -march=native -o general general.c -lm
 *   general market=logit initial_q=uniform_rival memory=2 runs=100
 *
 * Each key and its default stand where they are read. It uses one thread, prints a CSV row for each
 * run, and gives periods a second on stderr. With print=model it prints what it would play, and
 * stops. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define FIRMS 6

static int argc_;
static char **argv_;

/* The value of the argument key=value. */
static const char *word(const char *key, const char *fallback) {
  for (int i = 1, k = strlen(key); i < argc_; i++)
    if (!strncmp(argv_[i], key, k) && argv_[i][k] == '=') return argv_[i] + k + 1;
  return fallback;
}

static double number(const char *key, double fallback) {
  return word(key, 0) ? atof(word(key, 0)) : fallback;
}

static int is(const char *key, const char *value) { return !strcmp(word(key, ""), value); }

static int list(const char *key, const char *fallback, double *into) {
  int count = 0;
  for (char *at = (char *)word(key, fallback); *at; at += *at == ',')
    into[count++] = strtod(at, &at);
  return count;
}

static uint64_t x[4];

/* xoshiro256+, by Blackman and Vigna. */
static inline double unit(void) {
  uint64_t r = x[0] + x[3], t = x[1] << 17;
  x[2] ^= x[0];
  x[3] ^= x[1];
  x[1] ^= x[2];
  x[0] ^= x[3];
  x[2] ^= t;
  x[3] = x[3] << 45 | x[3] >> 19;
  return (r >> 11) * 0x1p-53;
}

/* There are n firms with m actions each. An outcome is a shock and a joint action, in which firm i
 * has the place value place[i]. A state is the last `memory` signals of outcomes. */
static int n, m, shocks, joints, signals, states, memory, place[FIRMS], boltzmann, all, *signal,
    *best[FIRMS];
static double low, step, cost[FIRMS], shock[16], alpha, beta, delta, temperature, *profit,
    *Q[FIRMS];
static long window, cap;

static double level(int joint, int i) { return low + step * (joint / place[i] % m); }

/* The firms with the lowest price share one buyer, who pays any price of the grid. */
static void undercut(int joint, double *pay) {
  double lowest = INFINITY, sellers = 0;
  for (int i = 0; i < n; i++) lowest = fmin(lowest, level(joint, i));
  for (int i = 0; i < n; i++) sellers += level(joint, i) == lowest;
  for (int i = 0; i < n; i++) pay[i] = level(joint, i) == lowest ? (lowest - cost[i]) / sellers : 0;
}

/* Fills in each firm's profit under shock z; returns the price in a Cournot market. */
static double trade(int joint, int z, double *pay) {
  double v[FIRMS], sum = 0, mu = number("mu", .25), total = exp(shock[z] / mu);
  for (int i = 0; i < n; i++) {
    v[i] = level(joint, i);
    sum += v[i];
    total += exp((2 - v[i]) / mu);
  }
  double price = fmax(number("intercept", 91) + shock[z] - sum, 0);
  for (int i = 0; i < n; i++)
    pay[i] = is("market", "logit") ? (v[i] - cost[i]) * (exp((2 - v[i]) / mu) / total)
                                   : (price - cost[i]) * v[i];
  if (is("market", "bertrand")) undercut(joint, pay);
  return price;
}

static inline int argmax(const double *row) {
  int b = 0;
  for (int j = 1; j < m; j++)
    if (row[j] > row[b]) b = j;
  return b;
}

/* The state that follows state s. */
static inline int after(int s, int outcome) {
  return memory == 0 ? 0 : memory == 1 ? signal[outcome] : s % signals * signals + signal[outcome];
}

/* Draws an action from the Boltzmann distribution of a row whose best value is `top`. */
static int soften(const double *row, double top, double heat) {
  double weight[1000], sum = 0;
  for (int j = 0; j < m; j++) weight[j] = sum += exp((row[j] - top) / heat);
  int j = 0;
  for (double u = unit() * sum; j < m - 1 && weight[j] <= u;) j++;
  return j;
}

/* Sets the initial Q-values. */
static void start(void) {
  double from = number("initial_low", 0), to = number("initial_high", 1e-7);
  int rival = is("initial_q", "uniform_rival");
  for (int i = 0; i < n; i++) {
    double mean[1000] = {0};
    if (rival)
      for (int o = 0; o < shocks * joints; o++)
        mean[o % joints / place[i] % m] += profit[o * n + i] * m / joints / shocks / (1 - delta);
    for (long e = 0; e < (long)states * m; e++)
      Q[i][e] = rival ? mean[e % m] : from + (to - from) * unit();
  }
}

/* Learns from the present Q, for at most `most` periods; returns the periods played. */
static long learn(int *state, double eps, long most) {
  for (int i = 0; i < n; i++)
    for (int s = 0; s < states; s++) best[i][s] = argmax(Q[i] + (long)s * m);
  int s = unit() * states;
  long t = 0, stable = 0;
  for (double decay = exp(-beta), heat = temperature; stable < window && t < most;
       t++, eps *= decay, heat *= decay) {
    int a[FIRMS], changed = 0, o = shocks > 1 ? (int)(unit() * shocks) * joints : 0;
    if (eps < 1e-200) eps = 0;
    for (int i = 0; i < n; i++) {
      double *row = Q[i] + (long)s * m;
      a[i] = boltzmann && heat > 1e-200 ? soften(row, row[best[i][s]], heat)
             : unit() < eps             ? (int)(unit() * m)
                                        : best[i][s];
      o += a[i] * place[i];
    }
    for (int i = 0; i < n; i++) {
      double *row = Q[i] + (long)s * m, fresh[1000];
      int from = all ? 0 : a[i], to = all ? m : a[i] + 1;
      for (int j = from; j < to; j++) {
        int would = o + (j - a[i]) * place[i], next = after(s, would);
        fresh[j] = (1 - alpha) * row[j] + alpha * (profit[(long)would * n + i] +
                                                   delta * Q[i][(long)next * m + best[i][next]]);
      }
      for (int j = from; j < to; j++) row[j] = fresh[j];
      int b = argmax(row);
      changed |= b != best[i][s];
      best[i][s] = b;
    }
    stable = changed ? 0 : stable + 1;
    s = after(s, o);
  }
  *state = s;
  return t;
}

static void read_settings(void) {
  n = number("firms", 2), m = number("actions", 15), memory = number("memory", 1);
  low = number("low", 1.427725), step = (number("high", 1.970185) - low) / (m - 1);
  for (int i = list("costs", "1", cost); i < n; i++) cost[i] = cost[i - 1];
  shocks = list("shocks", "0", shock);
  alpha = number("alpha", .15), beta = number("beta", 4e-6), delta = number("delta", .95);
  boltzmann = is("exploration", "boltzmann"), temperature = number("temperature", 1000),
  all = is("update", "all");
  cap = number("horizon", 1e9), window = word("horizon", 0) ? cap : number("stable_periods", 1e5);
}

/* Tabulates the profits and the signal of every outcome. */
static void tabulate(void) {
  joints = 1;
  for (int i = n - 1; i >= 0; i--) place[i] = joints, joints *= m;
  profit = malloc(sizeof(double) * shocks * joints * n),
  signal = malloc(sizeof(int) * shocks * joints);
  static double seen[10000];
  for (int o = 0; o < shocks * joints; o++) {
    double price = trade(o % joints, o / joints, profit + (long)o * n);
    if (!is("observe", "price")) {
      signal[o] = o % joints, signals = joints;
      continue;
    }
    for (signal[o] = 0; signal[o] < signals && fabs(seen[signal[o]] - price) > 1e-9;) signal[o]++;
    if (signal[o] == signals) seen[signals++] = price;
  }
  states = pow(signals, memory);
}

/* Prints the settings as key=value, and then every profit by outcome and firm. */
static void print_model(void) {
  printf("alpha=%.17g\nbeta=%.17g\ndelta=%.17g\n", alpha, beta, delta);
  printf("states=%d\nmax_periods=%ld\nstable_periods=%ld\n", states, cap, window);
  printf("initial_q=%s\nprofits=", word("initial_q", "random"));
  for (long e = 0; e < (long)shocks * joints * n; e++) printf("%.17g ", profit[e]);
  puts("");
}

/* Plays 1,000 greedy periods from state s, and prints the run's row. */
static void print_outcome(long t, int s) {
  double action = 0, earned = 0;
  for (int k = 0; k < 1000; k++) {
    int joint = 0;
    for (int i = 0; i < n; i++) joint += best[i][s] * place[i];
    for (int i = 0; i < n; i++) {
      action += level(joint, i) / n;
      for (int z = 0; z < shocks; z++)
        earned += profit[((long)z * joints + joint) * n + i] / shocks;
    }
    s = after(s, (int)(unit() * shocks) * joints + joint);
  }
  printf("%ld,%.8g,%.8g\n", t, action / 1e3, earned / 1e3);
}

int main(int argc, char **argv) {
  argc_ = argc, argv_ = argv;
  read_settings();
  tabulate();
  if (is("print", "model")) {
    print_model();
    return 0;
  }
  srand48(number("seed", 1));
  for (int i = 0; i < 4; i++) x[i] = (uint64_t)mrand48() << 32 ^ mrand48();
  double epsilon = boltzmann ? 0 : number("epsilon", 1);
  double *kept[FIRMS], total = 0;
  for (int i = 0; i < n; i++) {
    Q[i] = malloc(sizeof(double) * states * m);
    kept[i] = malloc(sizeof(double) * states * m);
    best[i] = malloc(sizeof(int) * states);
  }

  clock_t began = clock();
  puts("periods,mean_action,total_profit");
  for (int r = number("runs", 10); r > 0; r--) {
    int s;
    long t;
    if (word("rematch", 0)) {
      /* Each firm learns against rivals of its own before they meet. */
      for (int i = 0; i < n; i++) {
        start();
        learn(&s, epsilon, cap);
        memcpy(kept[i], Q[i], sizeof(double) * states * m);
      }
      for (int i = 0; i < n; i++) memcpy(Q[i], kept[i], sizeof(double) * states * m);
      t = learn(&s, is("rematch", "exploring") ? epsilon : 0, is("rematch", "frozen") ? 0 : cap);
    } else {
      start();
      t = learn(&s, epsilon, cap);
    }
    total += t;
    print_outcome(t, s);
  }
  fprintf(stderr, "%.0f periods/s\n", total / ((double)(clock() - began) / CLOCKS_PER_SEC));
}
