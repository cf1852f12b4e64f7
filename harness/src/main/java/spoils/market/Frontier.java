package spoils.market;

/** The best that firms can earn together: a capability of markets whose firms can bargain. */
public interface Frontier {
  /** The most that {@code firm} can secure against rivals that try to hurt it. */
  double minMax(int firm);

  /**
   * The point of the Pareto frontier for {@code weights}, which sum to 1. At a weight of 1 a firm
   * has its monopoly.
   */
  Trade point(double... weights);

  /**
   * How far profits fall short of the frontier, as a share of the frontier's profits in the same
   * proportion. NaN if a firm loses money or none earns any.
   */
  double gap(double... profits);
}
