package holdback.workbook.read;

import static holdback.testing.Ask.assertRefused;
import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.model.Demand;
import holdback.model.LotSizes;
import holdback.model.Product;
import holdback.model.SupplyTerms;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Cases;
import holdback.testing.Tools;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Numbers typed as text, percentages, units, currencies and formulas. */
class CellValuesTest {
    @Test
    void theColumnSettlesAnAmbiguousNumber() {
        assertEquals(
                1250,
                Ask.products(Books.plain().set("Products!D2", "1,250").set("Products!D3", "800.5"))
                        .get(0)
                        .demand()
                        .forecast());
        assertEquals(
                1.25,
                Ask.products(Books.plain().set("Costs!E2", "1,250").set("Costs!E3", "4,5"))
                        .get(0)
                        .economics()
                        .salvage());
        assertRefused(
                Books.plain()
                        .set("Products!D2", "1,250")
                        .set("Products!D3", "800.5")
                        .set("Products!D4", "500,5"),
                "Products!D2",
                "could be");
    }

    @Test
    void anSdAsAPercentageIsAShareOfTheForecast() {
        Books book = Books.plain()
                .set("Products!E2", Books.typed("25%"))
                .set("Products!E3", "12.5%")
                .set("Products!F1", "Demand SD (%)");
        List<Product> products = Ask.products(book.set("Products!F2", 10));
        assertEquals(new Demand(1200, 300, 120, 120), products.get(0).demand());
        assertEquals(100, products.get(1).demand().forecastSd());
        assertRefused(
                book.set("Products!F2", 0.1).set("Products!F3", 0.2).set("Products!F4", 0.1),
                "Products!F2",
                "could be 0.1% or 10%");
    }

    @Test
    void aFormulaIsNeverASilentZero() throws IOException {
        assertRefused(Books.plain().set("Costs!E2", new Books.Formula("BESSELY(1,2)")), "Costs!E2", "no saved value");
        Books scripted = Books.plain().set("Costs!E2", new Books.Formula("C2/2"));
        scripted.workbook().setForceFormulaRecalculation(true);
        byte[] storedZero =
                Tools.patched(scripted.bytes(), "xl/worksheets/sheet2.xml", "<f>C2/2</f>", "<f>C2/2</f><v>0</v>");
        assertEquals(21, Ask.products(storedZero).get(0).economics().salvage());
    }

    @Test
    void aStoredValueServesWhereTheFunctionIsUnknown() throws IOException {
        byte[] file = Tools.patched(
                Books.plain().set("Costs!E2", new Books.Formula("C2/2")).bytes(),
                "xl/worksheets/sheet2.xml",
                "<f>C2/2</f>",
                "<f>_xlfn.NEW(1)</f><v>17</v>");
        assertEquals(17, Ask.products(file).get(0).economics().salvage());
    }

    @Test
    void moneyIsNeverTakenForUnitsNorUnitsForMoney() {
        Books valued = Books.plain()
                .column("Products", "Stock at cost|12000")
                .column("Products", "Case Pack (units per case)|6");
        assertWarns(valued, "Products!G1", "another unit");
        assertEquals(
                new SupplyTerms(0, 0, Cases.NONE, Cases.NONE, LotSizes.of(6, 0)),
                Ask.products(valued).get(0).terms());
        assertRefused(Books.plain().set("Settings!A2", "OTB (units)"), "Settings!B2", "amounts of money");
        assertEquals(
                300,
                Ask.products(Books.plain().set("Products!E2", new Books.Formatted(25, "0\"%\"")))
                        .get(0)
                        .demand()
                        .forecastSd());
    }

    @Test
    void currenciesMustAgree() {
        assertRefused(
                Books.plain().set("Costs!B1", "Price (€)").set("Costs!C1", "First Cost (USD)"),
                "Costs!C1",
                "one currency");
        assertRefused(Books.plain().set("Costs!B2", "$120").set("Costs!B3", "£30"), "Costs!B3", "one currency");
    }
}
