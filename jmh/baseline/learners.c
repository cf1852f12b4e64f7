/* The textbook loop for like firms that have no state: the seven bandit and no-regret learners, and
 * Q-learning with no memory. Up to 100 of them play a market that depends on the rivals only through
 * a sum. It shares nothing with the product, and is a yardstick for its speed.
 *
 *   gcc -O3 -march=native -o learners learners.c -lm
 *   learners market=logit strategy=exp3 horizon=1e6 runs=10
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

static char **settings;
static const char *setting(const char *key, const char *otherwise) {
  size_t length = strlen(key);
  for (char **each = settings; *each; each++)
    if (strncmp(*each, key, length) == 0 && (*each)[length] == '=') return *each + length + 1;
  return otherwise;
}
static double amount(const char *key, const char *otherwise) {
  return strtod(setting(key, otherwise), NULL);
}
static int choice(const char *key, const char *const *names) {
  for (int place = 0; names[place]; place++)
    if (strcmp(setting(key, names[0]), names[place]) == 0) return place;
  fprintf(stderr, "%s has an unknown value\n", key);
  exit(2);
}

static uint64_t counter;
static inline double uniform(void) { /* SplitMix64 */
  uint64_t bits = counter += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return ((bits ^ bits >> 31) >> 11) * 0x1p-53;
}
/* Marsaglia's polar method makes two at a time. */
static inline double normal(void) {
  static double second = NAN;
  double draw = second;
  second = NAN;
  while (isnan(draw)) {
    double x = 2 * uniform() - 1, y = 2 * uniform() - 1, square = x * x + y * y;
    if (square > 0 && square < 1) {
      double stretch = sqrt(-2 * log(square) / square);
      draw = x * stretch, second = y * stretch;
    }
  }
  return draw;
}

enum { MOST_FIRMS = 100, MOST_ACTIONS = 128 };
static enum { LOGIT, COURNOT, LINEAR } market;
static enum { LEARN, MEAN, UCB, UCB_TUNED, THOMPSON, EXP3, HEDGE, GRADIENT } strategy;
static int firms, actions;
static double cost, alpha, delta, eta, reward_low, reward_high, reward_scale;
/* Each action's price or quantity, and what it adds to the market's sum. */
static double levels[MOST_ACTIONS], terms[MOST_ACTIONS];

typedef struct {
  double values[MOST_ACTIONS], plays[MOST_ACTIONS], squares[MOST_ACTIONS], chances[MOST_ACTIONS];
  double mean_reward;
  int first_round[MOST_ACTIONS], action;
} Firm;

/* What an action earns where the rivals' terms have this sum. */
static inline double earns(int action, double rivals) {
  double own = levels[action];
  switch (market) {
    case LOGIT: return (own - cost) * terms[action] / (1 + rivals + terms[action]);
    case COURNOT: return own * (fmax(0, 91 - rivals - own) - cost);
    default: return (own - cost) * (0.48 - 0.9 * own + 0.6 * rivals / (firms - 1));
  }
}

static inline int highest(const double *row) {
  int best = 0;
  for (int action = 1; action < actions; action++)
    if (row[action] > row[best]) best = action;
  return best;
}

static inline int softmax(Firm *firm, double exploring) {
  double best = firm->values[highest(firm->values)], total = 0;
  for (int action = 0; action < actions; action++) {
    firm->chances[action] = exp(firm->values[action] - best);
    total += firm->chances[action];
  }
  double scale = (1 - exploring) / total, least = exploring / actions;
  for (int action = 0; action < actions; action++)
    firm->chances[action] = scale * firm->chances[action] + least;
  int drawn = 0;
  for (double left = uniform() - firm->chances[0]; left >= 0 && drawn + 1 < actions;)
    left -= firm->chances[++drawn];
  return drawn;
}

static inline int choose(Firm *firm, long period, double log_period, double epsilon) {
  double indices[MOST_ACTIONS];
  switch (strategy) {
    case LEARN:
    case MEAN: return uniform() < epsilon ? (int)(uniform() * actions) : highest(firm->values);
    case UCB:
      if (period < actions) return firm->first_round[period];
      for (int action = 0; action < actions; action++)
        indices[action] = firm->values[action] + sqrt(2 * log_period / firm->plays[action]);
      return highest(indices);
    case UCB_TUNED:
      if (period < actions) return firm->first_round[period];
      for (int action = 0; action < actions; action++) {
        double mean = firm->values[action], ratio = log_period / firm->plays[action];
        double spread = firm->squares[action] - mean * mean + sqrt(2 * ratio);
        indices[action] = mean + sqrt(ratio * (spread < 0.25 ? spread : 0.25));
      }
      return highest(indices);
    case THOMPSON:
      for (int action = 0; action < actions; action++) {
        double plays = firm->plays[action];
        indices[action] = firm->values[action] * plays / (plays + 1) + normal() / sqrt(plays + 1);
      }
      return highest(indices);
    default: return softmax(firm, strategy == EXP3 ? eta : 0);
  }
}

static inline void learn(Firm *firm, long period, double rivals) {
  int played = firm->action;
  double profit = earns(played, rivals), reward = (profit - reward_low) * reward_scale;
  double *values = firm->values;
  switch (strategy) {
    case LEARN:
      values[played] =
          (1 - alpha) * values[played] + alpha * (profit + delta * values[highest(values)]);
      break;
    case EXP3: values[played] += eta * reward / (actions * firm->chances[played]); break;
    case HEDGE:
      for (int action = 0; action < actions; action++)
        values[action] += eta * reward_scale * (earns(action, rivals) - reward_low);
      break;
    case GRADIENT: {
      firm->mean_reward += (reward - firm->mean_reward) / (period + 1);
      double step = eta * (reward - firm->mean_reward);
      for (int action = 0; action < actions; action++)
        values[action] += step * ((action == played) - firm->chances[action]);
      break;
    }
    default:
      firm->plays[played]++;
      values[played] += (reward - values[played]) / firm->plays[played];
      firm->squares[played] += (reward * reward - firm->squares[played]) / firm->plays[played];
  }
}

static void start(Firm *firm) {
  memset(firm, 0, sizeof *firm);
  for (int action = 0; action < actions; action++) {
    int place = uniform() * (action + 1);
    firm->first_round[action] = firm->first_round[place];
    firm->first_round[place] = action;
    if (strategy == LEARN) firm->values[action] = 1e-7 * uniform();
  }
}

/* Prints the means of the last tenth of the periods. */
static void run(long horizon, double beta) {
  static Firm all[MOST_FIRMS];
  for (int firm = 0; firm < firms; firm++) start(all + firm);
  long counted = horizon / 10;
  double epsilon = 1, decay = exp(-beta), total_profit = 0, first_profit = 0;
  double fixed[MOST_ACTIONS] = {0};
  for (long period = 0; period < horizon; period++, epsilon *= decay) {
    double log_period = strategy == UCB || strategy == UCB_TUNED ? log(period) : 0, sum = 0;
    for (int firm = 0; firm < firms; firm++) {
      all[firm].action = choose(all + firm, period, log_period, epsilon);
      sum += terms[all[firm].action];
    }
    for (int firm = 0; firm < firms; firm++)
      learn(all + firm, period, sum - terms[all[firm].action]);
    if (period >= horizon - counted) {
      for (int firm = 0; firm < firms; firm++)
        total_profit += earns(all[firm].action, sum - terms[all[firm].action]);
      double rivals = sum - terms[all[0].action];
      first_profit += earns(all[0].action, rivals);
      for (int action = 0; action < actions; action++) fixed[action] += earns(action, rivals);
    }
  }
  printf("%ld,%.8g,%.8g\n", horizon, total_profit / counted,
         (fixed[highest(fixed)] - first_profit) / counted);
}

int main(int count, char **words) {
  settings = words + (count > 0);
  market = choice("market", (const char *[]){"logit", "cournot", "linear", NULL});
  strategy = choice("strategy", (const char *[]){"learn", "mean", "ucb", "ucb_tuned", "thompson",
                                                 "exp3", "hedge", "gradient", NULL});
  firms = amount("firms", "2");
  actions = amount("actions", "15");
  if (firms < 2 || firms > MOST_FIRMS || actions < 2 || actions > MOST_ACTIONS) {
    fputs("firms or actions are out of range\n", stderr);
    return 2;
  }
  cost = amount("costs", "1");
  double low = amount("low", "1.427721"), high = amount("high", "1.970186");
  for (int action = 0; action < actions; action++) {
    levels[action] = low + action * (high - low) / (actions - 1);
    terms[action] = market == LOGIT ? exp((2 - levels[action]) / 0.25) : levels[action];
  }
  long horizon = amount("horizon", "1e6");
  double beta = 10.0 / horizon;
  alpha = amount("alpha", "0.15");
  delta = amount("delta", "0.95");
  eta = strategy == EXP3    ? fmin(1, sqrt(actions * log(actions) / (expm1(1) * horizon)))
        : strategy == HEDGE ? sqrt(8 * log(actions) / horizon)
                            : 0.1;

  /* Rewards span the profits against rivals who all play one action. */
  int printing = strcmp(setting("print", ""), "model") == 0;
  reward_low = INFINITY, reward_high = -INFINITY;
  if (printing) printf("profits=");
  for (int theirs = 0; theirs < actions; theirs++)
    for (int action = 0; action < actions; action++) {
      double profit = earns(action, (firms - 1) * terms[theirs]);
      reward_low = fmin(reward_low, profit), reward_high = fmax(reward_high, profit);
      if (printing) printf("%.17g ", profit);
    }
  reward_scale = 1 / (reward_high - reward_low);
  if (printing) {
    printf("\nfirms=%d\nhorizon=%ld\nstrategy=%s\nalpha=%.17g\nbeta=%.17g\ndelta=%.17g\neta=%.17g\n",
           firms, horizon, setting("strategy", "learn"), alpha, beta, delta, eta);
    return 0;
  }

  counter = amount("seed", "1");
  int runs = amount("runs", "10");
  clock_t began = clock();
  puts("periods,total_profit,regret_1");
  for (int each = 0; each < runs; each++) run(horizon, beta);
  fprintf(stderr, "%.0f periods/s\n",
          (double)runs * horizon * CLOCKS_PER_SEC / (double)(clock() - began));
}
