package holdback.workbook.file;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AttrPtg;
import org.apache.poi.ss.formula.ptg.MemAreaPtg;
import org.apache.poi.ss.formula.ptg.MemFuncPtg;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.OperationPtg;
import org.apache.poi.ss.formula.ptg.ParenthesisPtg;
import org.apache.poi.ss.formula.ptg.PercentPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.UnaryMinusPtg;
import org.apache.poi.ss.formula.ptg.UnaryPlusPtg;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTableColumns;

/** Parses formulas into trees. POI's parser is given an outline of the workbook: its names and tables, and no cells. */
final class FormulaTrees {
    sealed interface Term {}

    /** A function or an operator, by its name or sign. */
    record Call(String name, List<Term> arguments) implements Term {}

    /** A constant or a reference. */
    record Operand(Ptg token) implements Term {}

    /** What a defined name stands for. */
    record Defined(Term definition) implements Term {}

    /** @param sheet the sheet that it is local to; empty for a name of the whole workbook */
    record DefinedName(String name, String sheet, String formula) {}

    /** Brackets, or a plus sign in front: neither changes a value. */
    static final String AS_IT_IS = "()";

    static final String NEGATIVE = "-x";

    /** Strings, quoted sheets and the columns of tables, and else a word with a bracket after it. */
    private static final Pattern FUNCTION =
            Pattern.compile("\"[^\"]*\"|'[^']*'|\\[(?:[^\\]']|'.)*+]|([\\p{L}_][\\p{L}\\d_.]*+)\\(");

    private static final Pattern OTHER_FILE = Pattern.compile("(?<![\\p{L}\\d_.\\[,:])\\[[^\\[\\]]+][^\\[\\]!(),]*!");

    private final XSSFEvaluationWorkbook outline;
    private final Map<String, String> definitions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> namesBeingParsed = new HashSet<>();

    FormulaTrees(List<DefinedName> names, Map<String, List<ExcelTable>> tablesBySheet) {
        XSSFWorkbook workbook = new XSSFWorkbook();
        List<DefinedName> all = new ArrayList<>(names);
        tablesBySheet.forEach((sheet, tables) -> {
            if (!tables.isEmpty()) {
                XSSFSheet standIn = workbook.createSheet(sheet);
                tables.forEach(table -> describe(table, standIn.createTable(null)));
                tables.forEach(table -> all.add(new DefinedName(table.name(), "", table.name() + "[#Data]")));
            }
        });
        for (DefinedName name : all) {
            definitions.put(name.sheet() + "!" + name.name(), name.formula());
            XSSFName standIn = workbook.createName();
            try {
                standIn.setNameName(name.name());
                standIn.setRefersToFormula("0");
            } catch (IllegalArgumentException takenOrOdd) {
                workbook.removeName(standIn); // One stand-in serves a name on every sheet.
            }
        }
        outline = XSSFEvaluationWorkbook.create(workbook);
    }

    private static void describe(ExcelTable table, XSSFTable made) {
        made.setName(table.name());
        made.setDisplayName(table.name());
        CTTable standIn = made.getCTTable();
        standIn.setRef(table.range().formatAsString());
        standIn.setHeaderRowCount(table.hasHeader() ? 1 : 0);
        standIn.setTotalsRowCount(table.hasTotals() ? 1 : 0);
        CTTableColumns columns =
                standIn.getTableColumns() == null ? standIn.addNewTableColumns() : standIn.getTableColumns();
        table.fields().forEach(field -> columns.addNewTableColumn().setName(field));
    }

    /** Throws {@link NotWorkedOut} unless every function is an allowed one, in the names that it uses too. */
    Term parse(String formula, String sheet, int row) {
        FUNCTION.matcher(formula)
                .results()
                .filter(found -> found.group(1) != null)
                .map(found -> functionName(found.group(1)))
                .filter(name -> !AllowedFunctions.names().contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new NotWorkedOut("uses " + name);
                });
        if (OTHER_FILE.matcher(formula).find()) {
            throw new NotWorkedOut("refers to another workbook");
        }
        Deque<Term> stack = new ArrayDeque<>();
        for (Ptg token : FormulaParser.parse(formula.replace("[]", "[#Data]"), outline, FormulaType.CELL, -1, row)) {
            if (token instanceof OperationPtg operation) {
                stack.push(call(operation, pop(stack, operation.getNumberOfOperands())));
            } else if (token instanceof ParenthesisPtg) {
                stack.push(new Call(AS_IT_IS, pop(stack, 1)));
            } else if (token instanceof AttrPtg attribute) {
                if (attribute.isSum()) {
                    stack.push(new Call("SUM", pop(stack, 1)));
                }
            } else if (token instanceof NamePtg name) {
                stack.push(defined(outline.getNameText(name), sheet, row));
            } else if (token instanceof NameXPxg name && name.getSheetName() != null) {
                stack.push(defined(name.getNameName(), name.getSheetName(), row));
            } else if (!(token instanceof MemFuncPtg || token instanceof MemAreaPtg)) {
                stack.push(new Operand(token));
            }
        }
        return stack.pop();
    }

    private static List<Term> pop(Deque<Term> stack, int count) {
        Term[] terms = new Term[count];
        for (int k = count - 1; k >= 0; k--) {
            terms[k] = stack.pop();
        }
        return List.of(terms);
    }

    private static Call call(OperationPtg operation, List<Term> arguments) {
        if (operation instanceof AbstractFunctionPtg function) {
            // A function newer than Excel 2003 has its name for a first argument.
            return function.isExternalFunction()
                    ? new Call(
                            functionName(((NameXPxg) ((Operand) arguments.get(0)).token()).getNameName()),
                            arguments.subList(1, arguments.size()))
                    : new Call(function.getName(), arguments);
        }
        if (operation instanceof UnaryMinusPtg) {
            return new Call(NEGATIVE, arguments);
        }
        return new Call(
                operation instanceof UnaryPlusPtg
                        ? AS_IT_IS
                        : operation instanceof PercentPtg ? "%" : operation.toFormulaString(new String[] {"", ""}),
                arguments);
    }

    private static String functionName(String written) {
        return written.toUpperCase(Locale.ROOT).replace("_XLFN.", "").replace("_XLWS.", "");
    }

    private Term defined(String name, String sheet, int row) {
        String formula = definitions.getOrDefault(sheet + "!" + name, definitions.get("!" + name));
        if (formula == null || !namesBeingParsed.add(name)) {
            throw new NotWorkedOut(
                    "uses the name " + name + ", which is " + (formula == null ? "not defined" : "defined by itself"));
        }
        try {
            Term definition = parse(formula, sheet, row);
            return formula.contains("[") ? new Defined(definition) : fixed(definition, name);
        } finally {
            namesBeingParsed.remove(name);
        }
    }

    /** A name's relative references move with the cell that uses it, from a starting point that writers disagree on. */
    private static Term fixed(Term term, String name) {
        if (term instanceof Call call) {
            call.arguments().forEach(argument -> fixed(argument, name));
        } else if (term instanceof Operand operand && SheetRange.isRelative(operand.token())) {
            throw new NotWorkedOut("uses the name " + name + ", which has a relative reference");
        }
        return new Defined(term);
    }
}
