package io.shelfwire.server;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.INTERFACES;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.schema.Kinds;
import io.shelfwire.core.store.Kind;
import jakarta.ws.rs.POST;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {

    private static final JavaClasses CODE = new ClassFileImporter().importPackages("io.shelfwire");
    private static final DescribedPredicate<JavaClass> WAYS_IN = resideInAnyPackage("..path..", "..subscriber..")
            .or(INTERFACES)
            .or(describe("are part of an interface", type -> type.getEnclosingClass()
                    .filter(JavaClass::isInterface)
                    .isPresent()));

    @Test
    void rolesNeverImportEachOther() {
        slices().matching("io.shelfwire.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(alwaysTrue(), resideInAPackage("io.shelfwire.core.."))
                .ignoreDependency(
                        resideInAnyPackage("..webhook..", "..rbsbridge..")
                                .and(resideInAPackage("..command..").negate()),
                        resideInAPackage("io.shelfwire.delivery.."))
                .ignoreDependency(
                        resideInAPackage("io.shelfwire.storefront.."),
                        resideInAnyPackage("..command..", "..query..").and(WAYS_IN))
                .ignoreDependency(resideInAPackage("io.shelfwire.server.."), alwaysTrue())
                .check(CODE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"command", "query"})
    void servicesUseEachOtherOnlyThroughInterfaces(String role) {
        slices().matching("io.shelfwire." + role + ".(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(alwaysTrue(), WAYS_IN)
                .check(CODE);
    }

    @Test
    void theCatalogKnowsEveryKind() {
        assertThat(CODE.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getRawType().isEquivalentTo(Kind.class)
                                && java.lang.reflect.Modifier.isStatic(
                                        field.reflect().getModifiers()))
                        .filter(field -> !field.getName().equals("VIEW"))
                        .map(field -> value(field.reflect())))
                .containsExactlyInAnyOrderElementsOf(Kinds.ALL);
    }

    private static Object value(java.lang.reflect.Field constant) {
        try {
            return constant.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(constant.toString(), e);
        }
    }

    @Test
    void rulesDoNoIo() {
        noClasses()
                .that()
                .haveSimpleNameEndingWith("Rules")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "io\\.smallrye.*|io\\.vertx.*|org\\.hibernate.*|com\\.fasterxml.*|.*\\.Transaction|java\\.time\\.Clock")
                .check(CODE);
    }

    @Test
    void noCommandTalksToKafkaOrTheNetwork() {
        noClasses()
                .that(resideInAPackage("io.shelfwire.command..")
                        .and(resideInAPackage("..relay..").negate()))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..", "java.net.http..", "io.vertx.core.http..", "software.amazon..")
                .check(CODE);
    }

    /** Quarkus would fill it from the query string, and the body's limit and cursor would be ignored. */
    @Test
    void pagingIsNeverAWholeRequestBody() {
        methods()
                .that()
                .areAnnotatedWith(POST.class)
                .should()
                .notHaveRawParameterTypes(Paging.class)
                .check(CODE);
    }

    @Test
    void everyRouteHasAnAccessRuleAndASummary() {
        methods()
                .that()
                .areAnnotatedWith(jakarta.ws.rs.Path.class)
                .should()
                .beAnnotatedWith(Access.class)
                .andShould()
                .beAnnotatedWith(Operation.class)
                .check(CODE);
    }
}
