package holdback.workbook.read;

import static holdback.testing.Ask.assertRefused;
import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import holdback.model.Assortment;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Cases;
import org.junit.jupiter.api.Test;

/** Supplier terms, budget groups and the Signals sheet. */
class TermsAndSignalsTest {
    @Test
    void termsThatCannotBeMetNameTheirCells() {
        assertRefused(
                Books.plain().column("Products", "Min First Order|500").column("Products", "Max First Order|400"),
                "Products!G2",
                "Products!H2");
        assertRefused(
                Books.plain()
                        .column("Products", "Min First Order|101")
                        .column("Products", "Max First Order|106")
                        .column("Products", "Case Pack|100"),
                "Products!G2",
                "200");
        assertRefused(
                Books.plain().column("Products", "Min First Order|1600||100"),
                "Settings!B2",
                "68,100",
                "Products!G2 and Products!G4");
        assertRefused(Books.plain().column("Products", "Case Pack|2.5"), "Products!G2", "whole number");
        assertRefused(Books.plain().column("Products", "Max Second Order|-"), "Products!G2", "zero or none");
    }

    @Test
    void budgetGroupsAreJoinedByName() {
        Books book = Books.plain()
                .column("Products", "Budget Group|coats||Small")
                .sheet("Budgets", "Group|Budget", "Small|unlimited", "Coats|50000", "Total|50000");
        Assortment assortment = Ask.read(book).request().assortment();
        assertArrayEquals(
                new double[] {50_000, 68_000, Cases.NONE},
                assortment.column(product -> assortment.amounts()[product.budget()]));
        assertRefused(book.set("Products!G2", "Coat"), "Products!G2", "Did you mean Coats");
    }

    @Test
    void signalsNeedTheFirstOrderAsPlaced() {
        Books book = Books.plain()
                .sheet(
                        "Signals",
                        "SKU|Ordered|Signal|Early Sales|Share of Season",
                        "GLOVE-11|400||130|20%",
                        "PARKA-07|1000|1500",
                        "SCARF-02|0");
        Signals signals = assertInstanceOf(
                        Stage.SecondOrder.class, Ask.read(book).request().stage())
                .signals();
        assertArrayEquals(new double[] {1000, 0, 400}, signals.ordered());
        assertArrayEquals(new double[] {1500, Double.NaN, 650}, signals.signal());
        assertWarns(book.set("Signals!B3", 2000), "Settings!B2", "over budget");
        assertRefused(book.set("Signals!B4", null), "Signals!B4", "or 0");
        assertRefused(book.set("Signals!E2", null), "Signals!E2", "Share of Season");
    }
}
