package spoils.kernel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Loads a hot loop's class anew for each shape of scenario. The JIT takes a class's static finals
 * as constants, so sizes turn into shifts and displacements, short loops unroll, and the registers
 * that the sizes would take stay free.
 */
final class Specialisation {
  private static final Map<Record, Object> PROTOTYPES = new ConcurrentHashMap<>();

  private Specialisation() {}

  /** An instance of the copy of the named class that serves {@code shape}. */
  static <T> T prototype(String name, Record shape, Class<T> type) {
    return type.cast(PROTOTYPES.computeIfAbsent(shape, _ -> load(name, shape)));
  }

  /** The shape of the copy that owns {@code lookup}. */
  static <S> S shape(MethodHandles.Lookup lookup, Class<S> type) {
    try {
      return MethodHandles.classData(lookup, ConstantDescs.DEFAULT_NAME, type);
    } catch (IllegalAccessException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static Object load(String name, Record shape) {
    try (InputStream code =
        requireNonNull(Specialisation.class.getResourceAsStream(name + ".class"))) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(code.readAllBytes(), shape, true)
          .lookupClass()
          .getDeclaredConstructor()
          .newInstance();
    } catch (IOException | ReflectiveOperationException broken) {
      throw new IllegalStateException("the kernel's loop cannot be loaded", broken);
    }
  }
}
