package org.collatzstairs.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The public packages that docs/library.md names, compared by japicmp. */
@Tag("compatibility")
class JavaApiIT {
  @Test
  void whatWasCompiledOrWrittenAgainstTheReleaseStillWorks() {
    List<JApiClass> classes = compare(Distribution.released(), Distribution.CURRENT);
    assertThat(classes)
        .extracting(JApiClass::getFullyQualifiedName)
        .contains(
            "org.collatzstairs.core.Term",
            "org.collatzstairs.core.read.Numbers",
            "org.collatzstairs.core.survey.Surveyor",
            "org.collatzstairs.schemas.TermCodec",
            "org.collatzstairs.transport.TopicReader")
        .doesNotContain("org.collatzstairs.transport.stage.Stage");

    List<JApiClass> broken =
        classes.stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .toList();
    assertThat(broken.stream().map(JApiClass::getFullyQualifiedName))
        .as(() -> report(broken))
        .isEmpty();
  }

  private static List<JApiClass> compare(Distribution released, Distribution current) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(released.jars().stream().map(File::getPath).toList());
    options.setNewClassPath(current.jars().stream().map(File::getPath).toList());
    options
        .getFilters()
        .getIncludes()
        .addAll(
            List.of(
                new JavadocLikePackageFilter("org.collatzstairs.core", false),
                new JavadocLikePackageFilter("org.collatzstairs.schemas", true),
                new JavadocLikePackageFilter("org.collatzstairs.transport", true)));
    for (String internal : List.of("arithmetic", "disk", "internal", "maps", "parallel")) {
      options
          .getFilters()
          .getExcludes()
          .add(new JavadocLikePackageFilter("org.collatzstairs.core." + internal, false));
    }
    List<JApiClass> classes =
        new JarArchiveComparator(options).compare(libraries(released), libraries(current));
    // The comparator also judges the members that nobody outside can reach.
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(classes);
    return classes;
  }

  private static List<JApiCmpArchive> libraries(Distribution distribution) {
    return distribution.jars().stream()
        .filter(jar -> jar.getName().matches("stairs-(core|schemas|transport)-.*"))
        .map(jar -> new JApiCmpArchive(jar, jar.getName()))
        .toList();
  }

  private static String report(List<JApiClass> broken) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
  }
}
