package org.collatzstairs.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.internal.search.Holder;
import org.collatzstairs.core.internal.search.KnownRecords;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.core.survey.Level;
import org.collatzstairs.core.survey.Survey;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.kinds.SearchKind;
import org.collatzstairs.kinds.SurveyKind;
import org.collatzstairs.kinds.TermKind;
import org.collatzstairs.schemas.work.SurveyCodec;
import org.collatzstairs.transport.PipelineException;
import org.collatzstairs.transport.Topic;
import org.junit.jupiter.api.Test;

/** The rules that the graph of Maven modules does not hold by itself. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPackages("org.collatzstairs");

  @Test
  void verifyingAndCountingUseNothingOfGenerating() {
    noClasses()
        .that()
        .resideInAnyPackage("..core.verify..", "..core.count..", "org.collatzstairs.verifier..")
        .or()
        .haveSimpleName("CandidateVerdicts")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.generate..", "..core.internal.pruned..", "..core.locate..")
        .check(CLASSES);
  }

  @Test
  void theCoreNeedsOnlyTheJdk() {
    noClasses()
        .that()
        .resideInAPackage("org.collatzstairs.core..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("org.collatzstairs.core..", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void eachPackageOfTheIndexerUsesOnlyThoseAfterIt() {
    List<String> layers =
        Stream.of(
                "http",
                "remote",
                "completion",
                "monitor",
                "query",
                "status",
                "shard",
                "ingest",
                "store")
            .map(name -> "org.collatzstairs.indexer." + name)
            .toList();
    for (int i = 1; i < layers.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(layers.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers.subList(0, i).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheStoreKnowsRocksDbAndItKnowsNothingOfKafka() {
    noClasses()
        .that()
        .resideInAPackage("..indexer.store..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.apache.kafka..", "org.collatzstairs.transport..")
                .and(not(belongToAnyOf(PipelineException.class, Topic.class))))
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages("..indexer.store..", "..system..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rocksdb..")
        .check(CLASSES);
  }

  @Test
  void theStoreKeepsItsFieldsPrivate() {
    fields()
        .that()
        .areDeclaredInClassesThat(
            resideInAPackage("..indexer.store..").and(JavaClass.Predicates.TOP_LEVEL_CLASSES))
        .and()
        .areNotStatic()
        .should()
        .bePrivate()
        .check(CLASSES);
  }

  @Test
  void theRoutesReachTheIndexOnlyThroughQueries() {
    noClasses()
        .that()
        .resideInAPackage("..indexer.http..")
        .and()
        .haveNameNotMatching(".*\\.(HttpApi|ShardRoutes).*")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Index.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsAndItHoldsNoBroker() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli..", "..system..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("kafka..", "scala..")
        .check(CLASSES);
  }

  @Test
  void theVerifierOfSurveysSharesOnlyTheirRecordsWithTheSurveyor() {
    noClasses()
        .that()
        .resideInAnyPackage("..core.verify..", "org.collatzstairs.verifier..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("..core.survey..").and(not(belongToAnyOf(Survey.class, Level.class))))
        .check(CLASSES);
  }

  @Test
  void theVerifierOfSearchesSharesOnlyTheirRecordsWithThem() {
    noClasses()
        .that()
        .resideInAPackage("..core.internal.recheck..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.collatzstairs..")
                .and(not(resideInAnyPackage("..recheck..", "..core.parallel..")))
                .and(
                    not(
                        belongToAnyOf(
                            Findings.class, Holder.class, KnownRecords.class, Measure.class))))
        .check(CLASSES);
  }

  @Test
  void theVerifierOfCountsSharesNothingWithTheCounter() {
    noClasses()
        .that()
        .resideInAPackage("..core.internal.recount..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.collatzstairs..")
                .and(not(resideInAnyPackage("..recount..", "..core.parallel.."))))
        .check(CLASSES);
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    SlicesRuleDefinition.slices()
        .matching("org.collatzstairs.(**)")
        .that(
            DescribedPredicate.describe(
                "are not the released ones, which cannot move",
                slice -> !slice.getNamePart(1).matches("transport|schemas")))
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void theServicesAndTheControlOfJobsNameNoKind() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.collatzstairs.transport..",
            "org.collatzstairs.producer..",
            "org.collatzstairs.verifier..",
            "org.collatzstairs.indexer..",
            "org.collatzstairs.control..",
            "org.collatzstairs.embedded..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("..core.survey..")
                .or(
                    belongToAnyOf(
                        TermKind.class, SurveyKind.class, SurveyCodec.class, SearchKind.class)))
        .check(CLASSES);
  }

  @Test
  void onlyTheIndexersOwnPackagesSpeakHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..indexer.http..", "..indexer.remote..", "..system..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("reactor.netty..", "com.sun.net.httpserver..", "java.net.http..")
        .check(CLASSES);
  }

  @Test
  void theCheckerSharesNoCodeWithThePipeline() {
    noClasses()
        .that()
        .resideInAPackage("..system.rig..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.collatzstairs..").and(resideOutsideOfPackage("..system.rig..")))
        .check(CLASSES);
  }
}
