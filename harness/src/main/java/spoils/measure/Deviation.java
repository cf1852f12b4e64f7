package spoils.measure;

/**
 * What follows when a firm deviates once and all play greedily after. Each number is a mean over
 * the phases of play, by their long-run shares, and NaN where it has no meaning.
 *
 * @param gain the firm's expected profit in that period, less that of its greedy action
 * @param loss what it loses in all later periods, discounted to that period
 * @param pays the share of periods in which the gain exceeds the loss
 * @param rivalResponse the rivals' mean level in the next period, less that without the deviation
 */
public record Deviation(double gain, double loss, double pays, double rivalResponse) {
  static final Deviation UNDEFINED = new Deviation(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Without the numbers that rest on telling profits apart. */
  Deviation responseOnly() {
    return new Deviation(Double.NaN, Double.NaN, Double.NaN, rivalResponse);
  }
}
