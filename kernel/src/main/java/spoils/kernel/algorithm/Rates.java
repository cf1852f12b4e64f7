package spoils.kernel.algorithm;

/** Vets the parameters of the {@link Stateless} learners. */
final class Rates {
  private Rates() {}

  static void check(String name, double rate, double most) {
    if (!(rate >= 0 && rate <= most)) {
      throw new IllegalArgumentException(name + " must be from 0 to " + most + ", not " + rate);
    }
  }
}
