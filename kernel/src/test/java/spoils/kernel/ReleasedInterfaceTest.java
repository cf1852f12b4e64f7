package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** What japicmp lets pass, though it breaks a caller's record pattern or exhaustive switch. */
class ReleasedInterfaceTest {
  private static final Path RELEASED = Path.of(System.getProperty("released.jar"));

  @Test
  void recordsAndEnumsKeepTheirReleasedMembersInOrder() throws Exception {
    List<String> compared = new ArrayList<>();
    try (JarFile jar = new JarFile(RELEASED.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                new URL[] {RELEASED.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      for (String name : classNames(jar)) {
        Class<?> released = Class.forName(name, false, loader);
        if (isPublic(released) && !members(released).isEmpty()) {
          assertThat(members(Class.forName(name))).as(name).isEqualTo(members(released));
          compared.add(released.getSimpleName());
        }
      }
    }
    assertThat(compared)
        .containsExactlyInAnyOrder("Experiment", "InitialQ", "KernelChoice", "Learner", "Rematch");
  }

  /** A member of an interface is always declared public, even where the interface is hidden. */
  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static List<String> classNames(JarFile jar) {
    return jar.stream()
        .map(JarEntry::getName)
        .filter(entry -> entry.endsWith(".class"))
        .map(entry -> entry.replace(".class", "").replace('/', '.'))
        .toList();
  }

  private static List<String> members(Class<?> type) {
    if (type.isRecord()) {
      return Arrays.stream(type.getRecordComponents()).map(Object::toString).toList();
    }
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants()).map(each -> ((Enum<?>) each).name()).toList();
    }
    return List.of();
  }
}
