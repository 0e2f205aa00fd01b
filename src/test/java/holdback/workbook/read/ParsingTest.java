package holdback.workbook.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Named;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers typed as text, and headers. */
class ParsingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,250.50|1250.5
            1.250,50|1250.5
            1 250,5|1250.5
            1'250.5|1250.5
            12,34,567|1234567
            1.234.567|1234567
            $1,250|1250
            € 12,50|12.5
            12,50 €|12.5
            CHF 99.90|99.9
            (4.50)|-4.5
            $(4.50)|-4.5
            ($4.50)|-4.5
            -$4.50|-4.5
            4.5-|-4.5
            −3|-3
            0,125|0.125
            1234,567|1234.567
            .5|0.5
            12.5 %|0.125
            1.5E3|1500
            １２００|1200
            ١٢٣|123
            40 units|40
£130k|130000
0.13M|130000
1,5 Mio €|1500000
            $ -|0
            —|0
            """)
    void plainToAPersonIsPlainToHoldback(String text, double expected) {
        NumberText parsed = NumberText.parse(text).orElseThrow();
        assertFalse(parsed.isAmbiguous());
        assertEquals(expected, parsed.value());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "n/a",
                "12km",
                "1,2,3",
                "1.2.3",
                "12 34",
                "10-20",
                "3/4",
                "1,23.4",
                "10²",
                "½",
                "--5",
                "(5",
                "(-5)",
                "$5%",
                "$5€",
                "NaN",
                "Infinity",
                "0x10",
                "5d",
                "1e999",
                "~5",
                "<5",
                "$",
                "%"
            })
    void anythingElseIsNoNumber(String text) {
        assertEquals(Optional.empty(), NumberText.parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,250", "1.250", "€12.500", "999,999"})
    void oneSeparatorBeforeThreeDigitsCouldBeEither(String text) {
        assertTrue(NumberText.parse(text).orElseThrow().isAmbiguous());
    }

    @Test
    void whatTheJdkFormatsInAnyLocaleIsNeverMisread() {
        Random random = new Random(1);
        List<Locale> locales = Stream.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "ar-EG", "pt-BR")
                .map(Locale::forLanguageTag)
                .toList();
        for (int k = 0; k < 20_000; k++) {
            int decimals = random.nextInt(5);
            double value = BigDecimal.valueOf(
                            Math.round(random.nextGaussian() * Math.pow(10, random.nextInt(10))), decimals)
                    .doubleValue();
            DecimalFormatSymbols symbols = new DecimalFormatSymbols(locales.get(random.nextInt(locales.size())));
            String text = new DecimalFormat(
                            (random.nextBoolean() ? "#,##0" : "0") + (decimals == 0 ? "" : "." + "0".repeat(decimals)),
                            symbols)
                    .format(value);
            NumberText parsed = NumberText.parse(text).orElseThrow(() -> new AssertionError(text));
            assertEquals(
                    value,
                    (symbols.getDecimalSeparator() == ',' ? parsed.withComma() : parsed.withPoint()) + 0.0,
                    text);
        }
    }

    @Test
    void noTextBreaksTheParsersOrLosesADigit() {
        Random random = new Random(2);
        String alphabet = "0011223399..,,  ''--+()%$€eEk\u00a0\u200b\n[]{}xR¤\ud83d";
        int numbers = 0;
        for (int k = 0; k < 100_000; k++) {
            String text = random.ints(1 + random.nextInt(9), 0, alphabet.length())
                    .mapToObj(at -> "" + alphabet.charAt(at))
                    .collect(Collectors.joining());
            assertEquals(
                    Optional.empty(),
                    HeaderText.of(text).match(Named.byKey(InputSheet.PRODUCTS.readableColumns())),
                    text);
            Optional<NumberText> parsed =
                    NumberText.parse(text).filter(each -> !each.dash() && !text.matches("(?is).*e.*"));
            if (parsed.isPresent()) {
                numbers++;
                assertEquals(
                        significant(text),
                        significant(BigDecimal.valueOf(parsed.get().value()).toPlainString()),
                        text);
            }
        }
        assertTrue(numbers > 5000);
    }

    @Test
    void everyNameOfEveryColumnSurvivesCaseSpacingAndUnits() {
        Random random = new Random(3);
        for (InputSheet sheet : InputSheet.values()) {
            Map<String, Column> known = Named.byKey(sheet.readableColumns());
            for (Column column : sheet.readableColumns()) {
                for (String name : (column.title() + "|" + column.aliases()).split("\\|", -1)) {
                    String cased = random.nextBoolean() ? name.toUpperCase(Locale.ROOT) : name.toLowerCase(Locale.ROOT);
                    String unit = column.measure().isMoney()
                            ? " (EUR)"
                            : column.measure() == Measure.TEXT ? " *" : " [units]";
                    String typed = "\u00a0"
                            + cased.replace(
                                    " ", List.of("\n", "_", "  ", "\u00a0").get(random.nextInt(4))) + unit;
                    HeaderText.Match<Column> match =
                            HeaderText.of(typed).match(known).orElseThrow(() -> new AssertionError(typed));
                    assertEquals(column, match.named(), typed);
                    assertEquals(Optional.empty(), match.heading().unitMismatch(column.measure()), typed);
                }
            }
        }
    }

    private static String significant(String text) {
        return text.replaceAll("\\D", "").replaceAll("^0+|0+$", "");
    }
}
