package holdback.workbook.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.atp.AnalysisToolPak;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ConcatEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.PercentEval;
import org.apache.poi.ss.formula.eval.RelationalOperationEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.TwoOperandNumericOperation;
import org.apache.poi.ss.formula.eval.UnaryMinusEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.formula.functions.Function;

/** Calls POI's functions. A call on ranges is remembered, so that a column's SUM in every row is added up once. */
final class FunctionCalls {
    /** Calls that are repeated come close together, and lookups would fill the memory. */
    private static final int REMEMBERED = 20_000;

    private static final Map<String, Function> OPERATORS = Map.ofEntries(
            Map.entry("+", TwoOperandNumericOperation.AddEval),
            Map.entry("-", TwoOperandNumericOperation.SubtractEval),
            Map.entry("*", TwoOperandNumericOperation.MultiplyEval),
            Map.entry("/", TwoOperandNumericOperation.DivideEval),
            Map.entry("^", TwoOperandNumericOperation.PowerEval),
            Map.entry("=", RelationalOperationEval.EqualEval),
            Map.entry("<>", RelationalOperationEval.NotEqualEval),
            Map.entry("<", RelationalOperationEval.LessThanEval),
            Map.entry(">", RelationalOperationEval.GreaterThanEval),
            Map.entry("<=", RelationalOperationEval.LessEqualEval),
            Map.entry(">=", RelationalOperationEval.GreaterEqualEval),
            Map.entry("&", ConcatEval.instance),
            Map.entry("%", PercentEval.instance),
            Map.entry(FormulaTrees.NEGATIVE, UnaryMinusEval.instance));

    /** For these the empty rows of a range count too, or they read only a little of it. */
    private static final Set<String> BY_POSITION =
            Set.of("INDEX", "OFFSET", "ROW", "COLUMN", "ROWS", "COLUMNS", "HLOOKUP", "XLOOKUP", "TEXTJOIN");

    private static final Set<String> LOOKUPS = Set.of("VLOOKUP", "HLOOKUP", "MATCH");

    /** An argument that is left out counts as 0 or FALSE in these. In others it has a default of its own. */
    private static final Set<String> MAY_LEAVE_OUT =
            Set.of("VLOOKUP", "HLOOKUP", "MATCH", "INDEX", "ROUND", "ROUNDUP", "ROUNDDOWN", "XLOOKUP");

    private final OperationEvaluationContext nowhere = new OperationEvaluationContext(null, null, 0, 0, 0, null);
    private final Map<List<Object>, Supplier<ValueEval>> remembered = new HashMap<>();

    ValueEval call(String name, List<ValueEval> given) {
        List<Parameter> parameters = AllowedFunctions.parameters(name, given.size());
        List<ValueEval> arguments = new ArrayList<>(given.size());
        for (int k = 0; k < given.size(); k++) {
            if (given.get(k) instanceof MissingArgEval && !MAY_LEAVE_OUT.contains(name)) {
                throw NotWorkedOut.uses(name, "with an argument left out");
            }
            Parameter parameter = parameters.get(k);
            ValueEval argument = parameter == Parameter.TESTED ? given.get(k) : parameter.take(given.get(k), name);
            if (argument instanceof ErrorEval && parameter != Parameter.TESTED) {
                SafeArguments.checkErrorIsPassedOn(new Arguments(name, given));
                return argument;
            }
            arguments.add(argument);
        }
        if (BY_POSITION.contains(name)
                || arguments.stream().noneMatch(SheetRange.class::isInstance)
                || arguments.stream()
                        .anyMatch(argument -> argument instanceof AreaEval && !(argument instanceof SheetRange))) {
            return checked(name, arguments);
        }
        return onRanges(name, arguments);
    }

    private ValueEval onRanges(String name, List<ValueEval> arguments) {
        List<Object> key = Stream.concat(Stream.of(name), arguments.stream().map(FunctionCalls::key))
                .toList();
        Supplier<ValueEval> outcome = remembered.get(key);
        if (outcome == null) {
            try {
                ValueEval value = withoutEmptyRows(name, arguments);
                outcome = () -> value;
            } catch (NotWorkedOut failure) {
                outcome = () -> {
                    throw failure;
                };
            }
            if (remembered.size() == REMEMBERED) {
                remembered.clear();
            }
            remembered.put(key, outcome);
        }
        return outcome.get();
    }

    private static Object key(ValueEval argument) {
        if (argument instanceof SheetRange range) {
            return range.key();
        }
        return argument instanceof NumberEval number
                ? (Object) number.getNumberValue()
                : argument instanceof StringEval text ? text.getStringValue() : argument;
    }

    /** Cuts whole columns short, to the rows in use and one empty row that stands for all the rest. */
    private ValueEval withoutEmptyRows(String name, List<ValueEval> arguments) {
        List<SheetRange> ranges = arguments.stream()
                .filter(SheetRange.class::isInstance)
                .map(SheetRange.class::cast)
                .toList();
        SafeArguments.checkSizes(new Arguments(name, arguments));
        int kept = ranges.stream().mapToInt(SheetRange::usedHeight).max().orElseThrow() + 1;
        IntFunction<ValueEval> onTop = rows -> checked(
                name,
                arguments.stream()
                        .map(argument -> argument instanceof SheetRange range ? range.top(rows) : argument)
                        .toList());
        ValueEval value = onTop.apply(kept);
        int cut = ranges.get(0).getHeight() - kept;
        if (cut > 0
                && name.startsWith("COUNTIF")
                && value instanceof NumberEval count
                && onTop.apply(kept + 1) instanceof NumberEval next) {
            return new NumberEval(count.getNumberValue() + cut * (next.getNumberValue() - count.getNumberValue()));
        }
        return value;
    }

    private ValueEval checked(String name, List<ValueEval> arguments) {
        Arguments call = new Arguments(name, arguments);
        SafeArguments.checkSizes(call);
        SafeArguments.check(call);
        if (LOOKUPS.contains(name) && call.get(0) instanceof BlankEval) {
            return ErrorEval.NA; // Nothing matches an empty cell, though POI would find a 0.
        }
        ValueEval value =
                name.equals("XLOOKUP") ? exactLookup(arguments) : poi(name, arguments.toArray(ValueEval[]::new));
        SafeArguments.checkResult(call, value);
        return value instanceof NumberEval number && !Double.isFinite(number.getNumberValue())
                ? ErrorEval.NUM_ERROR
                : value;
    }

    private ValueEval poi(String name, ValueEval[] arguments) {
        Function operator = OPERATORS.get(name);
        if (operator != null) {
            return operator.evaluate(arguments, 0, 0);
        }
        int index = FunctionMetadataRegistry.lookupIndexByName(name);
        return index >= 0
                ? FunctionEval.getBasicFunction(index).evaluate(arguments, 0, 0)
                : AnalysisToolPak.instance.findFunction(name).evaluate(arguments, nowhere);
    }

    /** POI's XLOOKUP misses some matches. In its plain form it is INDEX and MATCH, without wildcards. */
    private ValueEval exactLookup(List<ValueEval> arguments) {
        ValueEval position = call("MATCH", List.of(arguments.get(0), arguments.get(1), NumberEval.ZERO));
        if (position instanceof ErrorEval) {
            return arguments.size() > 3 && !(arguments.get(3) instanceof MissingArgEval) ? arguments.get(3) : position;
        }
        return call("INDEX", List.of(arguments.get(2), position));
    }
}
