package holdback.workbook.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import holdback.testing.Ask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small workbooks as planners bring them, in src/test/resources/cases. All are made up, after clean.xlsx. */
class CasesTest {
    private static final List<Integer> CLEAN = List.of(1044, 565, 1083, 535, 0);

    private static JsonNode plan(String name) throws IOException {
        return Ask.json(
                Files.readAllBytes(Path.of("src/test/resources/cases", name.contains(".") ? name : name + ".xlsx")));
    }

    private static List<Integer> orders(JsonNode plan) {
        assertFalse(plan.has("problems"), plan::toString);
        return plan.get("products").findValues("firstOrder").stream()
                .map(JsonNode::asInt)
                .toList();
    }

    private static void assertSays(JsonNode findings, String cell, String words) {
        assertNotNull(findings);
        assertTrue(
                findings.valueStream()
                        .anyMatch(finding -> finding.get("cell").asText().equals(cell)
                                && finding.get("message").asText().contains(words)),
                findings::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clean",
                "amazon_inventory",
                "array_formula_uncached",
                "budget_in_millions",
                "buy_plan_sheet",
                "decimal_comma_value",
                "department_and_class",
                "empty_style_attribute",
                "format_zero_redefined",
                "header_with_a_currency_sign",
                "in_stock_header",
                "master_cost_list",
                "numeric_cell_references",
                "report_offset_column",
                "unsaved_sumproduct_left",
                "unsaved_sumproduct_search",
                "saved_lookup_bare",
                "saved_lookup_overridden",
                "saved_sumproduct_trim",
                "settings_across",
                "shopify_products",
                "sku_like_a_total",
                "sku_trailing_zero",
                "string_index_minus_one",
                "style_and_colour",
                "subtotals_pasted",
                "table_totals_german"
            })
    void theseArePlannedAsTheCleanOneWithoutAWord(String name) throws IOException {
        JsonNode plan = plan(name);
        assertEquals(CLEAN, orders(plan));
        assertEquals("[]", plan.get("warnings").toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            band_stock_sites|true|Products!G2|the sum of
            forecasters_named_like_figures|true|Committee!E1|is counted as a forecaster
            currency_column|false|Products!L1|one currency
            factory_and_landed_cost|false|Products!L1|landed cost
            hidden_sheet|false|Products!A1|is hidden
            hidden_sheet|false|Products (2)!A1|another version
            markdown_percent|false|Products!K1|Leftovers are valued at 0
            merged_cost_across|false|Products!I2|Second Cost for PK-101 too
            negative_on_hand|false|Products!G3|taken as 0
            otb_retail_note|false|Settings!B2|at retail
            second_products_sheet|false|Products - Mens!A1|products that are not planned
            shopify_committed|false|Products!L1|read as Min First Order
            signals_units_sold|false|Signals!C1|read as Early Sales
            struck_out_row|false|Products!A7|struck through
            """)
    void theseArePlannedWithAWarning(String name, boolean asClean, String cell, String words) throws IOException {
        JsonNode plan = plan(name);
        assertEquals(asClean, CLEAN.equals(orders(plan)));
        assertSays(plan.get("warnings"), cell, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            band_sales_value|Products!C2|not single units
            band_weekly|Products!D2|not single units
            currency_formats_by_column|Products!I1|one currency
            german_headers|Products!A1|Rename those headers
            lookup_last_match|Products!G2|in Excel
            markdown_price_above_cost|Products!K2|what the last unit recovers
            mhtml_as_xls.xls|null|web page
            new_style_named_total|Products!A7|no SKU
            one_per_cent|Settings!B3|could be 1% or 100%
            sheet_per_department|Knitwear!A1|stack them
            saved_let_zero|Products!L2|may be only a placeholder
            """)
    void theseAreRefusedForTheirTrueCause(String name, String cell, String words) throws IOException {
        assertSays(plan(name).get("problems"), cell, words);
    }

    @Test
    void productsAreThoseThatThePlannerSees() throws IOException {
        assertEquals(
                List.of("PK-101-S", "PK-101-M", "JM-201-S", "JM-201-M"),
                plan("style_row_above_sizes").get("products").findValuesAsText("sku"));
        assertEquals(
                List.of("90.750", "90.800", "001-0042"),
                plan("sku_trailing_zero")
                        .get("products")
                        .findValuesAsText("sku")
                        .subList(0, 3));
        assertEquals(
                "PK-101 / Red", plan("style_and_colour").at("/products/1/sku").asText());
        assertEquals(List.of(1044, 565, 1083, 535, 0, 0), orders(plan("discontinued_zero_price")));
        assertEquals(
                0, plan("second_cost_na").at("/products/1/expectedSecondOrder").asDouble());
        assertEquals("second", plan("signals_units_sold").get("stage").asText());
    }
}
