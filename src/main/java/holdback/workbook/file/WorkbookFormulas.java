package holdback.workbook.file;

import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/** The formulas of a workbook, read a sheet at a time and parsed when they are first needed. */
final class WorkbookFormulas {
    /** What a formula and its value take of memory, beside its characters. */
    private static final int FORMULA_BYTES = 300;

    private final WorkbookFile book;
    private final Limits.Allowance allowance = new Limits.Allowance();
    private final Map<String, String> sheetNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Optional<Map<CellAddress, Formula>>> bySheet = new HashMap<>();
    private final IdentityHashMap<Formula, FormulaTrees.Term> sharedTrees = new IdentityHashMap<>();
    private final IdentityHashMap<Formula, ValueEval> arrays = new IdentityHashMap<>();
    private @Nullable FormulaTrees trees;

    WorkbookFormulas(WorkbookFile book) {
        this.book = book;
        book.sheetNames().forEach(name -> sheetNames.put(name, name));
    }

    /** A formula may spell a sheet's name in another case. */
    String sheetNamed(String spelled) {
        return Optional.ofNullable(sheetNames.get(spelled))
                .orElseThrow(
                        () -> new NotWorkedOut("refers to a sheet " + Display.quote(spelled) + " that is not there"));
    }

    Formula at(CellAddress where) {
        Formula formula = bySheet.computeIfAbsent(where.sheet(), this::read)
                .orElseThrow(() -> new NotWorkedOut("is one of more formulas than there is room for"))
                .get(where);
        if (formula == null || formula.text().isEmpty()) {
            throw new NotWorkedOut("is part of a data table, or of another formula that the file does not spell out");
        }
        return formula;
    }

    /** The value of a cell's formula. An array formula is worked out once for all its cells. */
    ValueEval evaluate(CellAddress where, Function<Formula, Evaluation> start) {
        Formula formula = at(where);
        Evaluation evaluation = start.apply(formula);
        if (formula.array() == null) {
            return evaluation.ownPart(evaluation.whole(tree(formula, where)));
        }
        ValueEval whole = arrays.get(formula);
        if (whole == null) {
            whole = evaluation.whole(parse(formula, where));
            arrays.put(formula, whole);
        }
        return evaluation.ownPart(whole);
    }

    private FormulaTrees.Term tree(Formula formula, CellAddress where) {
        if (formula.row() == where.row() && formula.column() == where.column()) {
            return parse(formula, where);
        }
        if (formula.text().contains("[")) {
            // The parser turns a table's column into a plain range, which would then be moved.
            throw new NotWorkedOut("was filled from a cell that refers to a table");
        }
        return sharedTrees.computeIfAbsent(formula, key -> parse(formula, where));
    }

    private FormulaTrees.Term parse(Formula formula, CellAddress where) {
        if (trees == null) {
            trees = new FormulaTrees(
                    book.definedNames(),
                    book.sheetNames().stream().collect(Collectors.toMap(name -> name, book::tables)));
        }
        return trees.parse(formula.text(), where.sheet(), where.row());
    }

    /** Empty if they are too many. The sheet's cells have been read, so nothing else can be wrong with it. */
    private Optional<Map<CellAddress, Formula>> read(String sheet) {
        Map<CellAddress, Formula> formulas = new HashMap<>();
        try {
            book.loadFormulas(sheet, (row, column, formula) -> {
                allowance.spend(
                        sheet,
                        0,
                        (long) FORMULA_BYTES
                                + (formula.row() == row ? formula.text().length() : 0));
                formulas.put(new CellAddress(sheet, row, column), formula);
            });
            return Optional.of(formulas);
        } catch (Refusal tooMany) {
            return Optional.empty();
        }
    }
}
