package org.grampa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.grampa");

  /** The table in docs/development.md, which is thereby always true. */
  private static List<String> order() throws IOException {
    String layout =
        Files.readString(Path.of("docs/development.md")).split("## Layout")[1].split("\n## ")[0];
    return Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
        .matcher(layout)
        .results()
        .map(row -> row.group(1))
        .map(name -> name.startsWith("org.") ? name : "org.grampa." + name)
        .toList();
  }

  private static Map<String, List<JavaClass>> topLevelClassesBy(Function<JavaClass, String> key) {
    return PRODUCT.stream()
        .filter(JavaClass::isTopLevelClass)
        .filter(type -> !type.getSimpleName().equals("package-info"))
        .collect(Collectors.groupingBy(key));
  }

  @Test
  void aPackageUsesOnlyThoseAboveItInTheLayout() throws IOException {
    List<String> order = order();
    assertThat(topLevelClassesBy(JavaClass::getPackageName)).containsOnlyKeys(order);
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        order.indexOf(use.getTargetClass().getBaseComponentType().getPackageName())
                            > order.indexOf(use.getOriginClass().getPackageName())))
        .isEmpty();
  }

  @Test
  void everyPackageIsSmallAndSaysWhatItIsFor() {
    topLevelClassesBy(JavaClass::getPackageName)
        .forEach(
            (name, classes) -> {
              assertThat(classes).as(name).hasSizeLessThanOrEqualTo(27);
              assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                  .exists();
            });
  }

  @Test
  void noClassNameIsUsedTwice() {
    assertThat(topLevelClassesBy(JavaClass::getSimpleName).values())
        .allMatch(classes -> classes.size() == 1);
  }

  @Test
  void noStaticFieldIsReassigned() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}
