package spoils.kernel.internal.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Loads a hot loop's class anew for each shape of scenario. The JIT takes a class's static finals
 * as constants, so sizes turn into shifts and displacements, short loops unroll, and the registers
 * that the sizes would take stay free.
 *
 * @param <T> a supertype of the template, since a copy is not the template's class
 */
public final class Specialisation<T> {
  private final MethodHandles.Lookup lookup;
  private final Class<T> type;
  private final Class<? extends T> template;
  private final Map<Object, Constructor<?>> copies = new ConcurrentHashMap<>();

  /** For a template with one constructor, in the package of {@code lookup}. */
  public Specialisation(MethodHandles.Lookup lookup, Class<T> type, Class<? extends T> template) {
    this.lookup = lookup;
    this.type = type;
    this.template = template;
  }

  /** The shape of the copy that owns {@code lookup}, for its static initialiser. */
  public static <S> S shape(MethodHandles.Lookup lookup, Class<S> type) {
    try {
      return MethodHandles.classData(lookup, ConstantDescs.DEFAULT_NAME, type);
    } catch (IllegalAccessException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** A handle for a method of the copy that owns {@code lookup}. */
  public static MethodHandle method(MethodHandles.Lookup lookup, String name) {
    return method(lookup, lookup.lookupClass(), name);
  }

  /** The same for a method of another class. */
  public static MethodHandle method(MethodHandles.Lookup lookup, Class<?> owner, String name) {
    try {
      return lookup.unreflect(
          Arrays.stream(owner.getDeclaredMethods())
              .filter(method -> method.getName().equals(name))
              .findFirst()
              .orElseThrow());
    } catch (IllegalAccessException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Calls the constructor of the copy for {@code shape}. */
  public T create(Object shape, Object... arguments) {
    try {
      return type.cast(copies.computeIfAbsent(shape, this::load).newInstance(arguments));
    } catch (ReflectiveOperationException failed) {
      if (failed.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw new IllegalStateException("the kernel's loop cannot be created", failed);
    }
  }

  private Constructor<?> load(Object shape) {
    try (InputStream code =
        requireNonNull(template.getResourceAsStream(template.getSimpleName() + ".class"))) {
      Class<?> copy =
          lookup.defineHiddenClassWithClassData(code.readAllBytes(), shape, true).lookupClass();
      Constructor<?> constructor = copy.getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor;
    } catch (IOException | IllegalAccessException failed) {
      throw new IllegalStateException("the kernel's loop cannot be loaded", failed);
    }
  }
}
