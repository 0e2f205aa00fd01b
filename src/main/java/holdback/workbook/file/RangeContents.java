package holdback.workbook.file;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** What the checks on a lookup or a criterion ask of a range. It is gathered once, as every row may use the same range. */
final class RangeContents {
    private final Set<Class<?>> kinds = new HashSet<>();
    private final Set<Double> numbers = new HashSet<>();
    private final Map<Double, Set<String>> numbersAsText = new HashMap<>();
    private double lastNumber = Double.NEGATIVE_INFINITY;
    private boolean rises = true;

    RangeContents(TwoDEval range) {
        SheetRange.values(range).forEachOrdered(this::add);
    }

    static RangeContents of(TwoDEval range) {
        return range instanceof SheetRange cells ? cells.contents() : new RangeContents(range);
    }

    private void add(ValueEval value) {
        kinds.add(value.getClass());
        if (value instanceof NumberEval number) {
            rises &= number.getNumberValue() >= lastNumber;
            lastNumber = number.getNumberValue();
            numbers.add(lastNumber);
        } else if (value instanceof StringEval text && text.getStringValue().matches("[\\d\\s.+Ee-]+")) {
            numbersAsText
                    .computeIfAbsent(XmlValues.number(text.getStringValue()), key -> new HashSet<>())
                    .add(text.getStringValue());
        }
    }

    boolean holds(Class<? extends ValueEval> kind) {
        return kinds.contains(kind);
    }

    boolean holds(double number) {
        return numbers.contains(number);
    }

    /** The texts that spell this number, such as "7" and "007". */
    Set<String> spellings(double number) {
        return numbersAsText.getOrDefault(number, Set.of());
    }

    /** Whether no number is below the one before it. */
    boolean rises() {
        return rises;
    }
}
