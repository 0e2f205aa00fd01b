package holdback.workbook.file;

import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** A function with its arguments, to be checked before POI is trusted with them. */
record Arguments(String function, List<ValueEval> values) {
    /** @param otherwise finishes the sentence "It uses SUMIF ..." */
    void require(boolean safe, String otherwise) {
        if (!safe) {
            throw NotWorkedOut.uses(function, otherwise);
        }
    }

    ValueEval get(int position) {
        return values.get(position);
    }

    TwoDEval range(int position) {
        return (TwoDEval) values.get(position);
    }

    Stream<TwoDEval> ranges() {
        return values.stream().filter(TwoDEval.class::isInstance).map(TwoDEval.class::cast);
    }

    /** The values in all the ranges. */
    Stream<ValueEval> cells() {
        return ranges().flatMap(SheetRange::values);
    }

    double number(int position, double absent) {
        return position < values.size() && values.get(position) instanceof NumberEval number
                ? number.getNumberValue()
                : absent;
    }

    /** Empty for what is no text. */
    String text(int position) {
        return values.get(position) instanceof StringEval text ? text.getStringValue() : "";
    }
}
