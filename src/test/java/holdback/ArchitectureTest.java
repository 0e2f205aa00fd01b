package holdback;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import holdback.forecast.CorrelationCheck;
import holdback.model.Budget;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

    @ParameterizedTest(name = "{0} knows nothing of {1}")
    @CsvSource({
        "model, forecast solver planning workbook json job samples cli watch http",
        "forecast, solver planning workbook json job samples cli watch http",
        "solver, planning workbook json job samples cli watch http",
        "planning, workbook json job samples cli watch http",
        "workbook, solver json job samples cli watch http",
        "workbook.write, workbook.read",
        "json, forecast solver job samples cli watch http",
        "job, solver samples cli watch http",
        "samples, forecast solver cli watch http",
        "watch, forecast solver cli http",
        "http, forecast solver cli watch",
        "cli, forecast solver"
    })
    void aWorkbookTravelsOneWay(String from, String others) {
        String[] banned = Arrays.stream(others.split(" ", -1))
                .map(name -> "holdback." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("holdback." + from + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(banned)
                .check(SOURCE);
    }

    /** Checking that a typed matrix is a valid one estimates nothing. */
    @Test
    void theWorkbookKnowsNothingOfHowUncertaintyIsEstimated() {
        noClasses()
                .that()
                .resideInAPackage("holdback.workbook..")
                .should()
                .dependOnClassesThat(DescribedPredicate.<JavaClass>describe(
                        "calculate in forecast",
                        type -> type.getPackageName().equals("holdback.forecast")
                                && !type.isRecord()
                                && !type.isEnum()
                                && !type.isArray()
                                && !type.isEquivalentTo(CorrelationCheck.class)))
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.commons.math3..", "org.ejml..")
                .check(SOURCE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("holdback.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void onlyWorkbookUsesPoi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("holdback.workbook..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.poi..")
                .check(SOURCE);
    }

    @Test
    void theMathematicsKnowsNothingOfFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("holdback.model", "holdback.forecast", "holdback.solver", "holdback.planning")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io", "java.nio.file..")
                .check(SOURCE);
    }

    @Test
    void forecastsKnowNothingOfMoney() {
        noClasses()
                .that()
                .resideInAPackage("holdback.forecast")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(UnitEconomics.class, Budget.class)
                .check(SOURCE);
    }
}
