package spoils.kernel.internal.math;

/**
 * The natural logarithm of a positive, normal double, to a relative error below 1e-15. With x = 2ᵏ
 * m and m between √½ and √2, it is k ln 2 + 2 artanh((m − 1) / (m + 1)), by Taylor's series.
 */
public final class Logarithm {
  public static final long BITS_OF_ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  public static final double C0 = 2;
  public static final double C1 = 2.0 / 3;
  public static final double C2 = 2.0 / 5;
  public static final double C3 = 2.0 / 7;
  public static final double C4 = 2.0 / 9;
  public static final double C5 = 2.0 / 11;
  public static final double C6 = 2.0 / 13;
  public static final double C7 = 2.0 / 15;
  public static final double C8 = 2.0 / 17;
  public static final double C9 = 2.0 / 19;

  private Logarithm() {}

  public static double of(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long k = (bits - BITS_OF_ROOT_HALF) >> 52;
    double m = Double.longBitsToDouble(bits - (k << 52));
    double s = (m - 1) / (m + 1);
    // Estrin's order keeps the chain of dependent operations short.
    double z = s * s;
    double z2 = z * z;
    double z4 = z2 * z2;
    double low = (z * C1 + C0) + z2 * (z * C3 + C2);
    double high = (z * C5 + C4) + z2 * (z * C7 + C6) + z4 * (z * C9 + C8);
    return (double) k * Boltzmann.LN_2 + s * (low + z4 * high);
  }
}
