package holdback.workbook.xlsx;

import holdback.workbook.CellAddress;
import holdback.workbook.Refusal;
import holdback.workbook.file.SheetHandler;
import holdback.workbook.file.ZipParts;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/** Passes each formula and range in a sheet, chart, table or the like through a rule, while the part's XML streams by. */
final class ReferenceFilter extends XMLFilterImpl {
    private static final Set<String> FORMULA_ELEMENTS = Set.of(
            "f",
            "sqref",
            "formula",
            "formula1",
            "formula2",
            "totalsRowFormula",
            "calculatedColumnFormula",
            "FmlaLink",
            "FmlaRange");
    private static final Set<String> FORMULA_ATTRIBUTES =
            Set.of("ref", "sqref", "location", "textlink", "fmlaLink", "fmlaRange");

    interface Rule {
        /**
         * What the formula or range becomes.
         *
         * @param holder the element whose text it is, or the element and its attribute, as in mergeCell@ref
         * @param row the row of the cell that it is in, or -1
         */
        String apply(String formula, String holder, int row);
    }

    private final Rule rule;
    private final Map<String, Integer> elements = new HashMap<>();
    private final StringBuilder formula = new StringBuilder();
    private boolean inFormula;
    private int row = -1;

    ReferenceFilter(Rule rule) {
        this.rule = rule;
    }

    /** How often each element has come by. */
    Map<String, Integer> elements() {
        return elements;
    }

    /** Reads a part, and keeps nothing of what it becomes. Returns whether it could be read to its end. */
    boolean scan(ZipParts parts, String name, boolean expandShared) {
        SharedFormulaExpander expander = new SharedFormulaExpander();
        expander.setContentHandler(this);
        try {
            parts.parse(name, expandShared ? expander : this);
            return true;
        } catch (Refusal unreadable) {
            return false;
        }
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) throws SAXException {
        elements.merge(name, 1, Integer::sum);
        inFormula = FORMULA_ELEMENTS.contains(name);
        formula.setLength(0);
        row = name.equals("row") ? SheetHandler.rowOf(attributes, row) : row;
        AttributesImpl changed = new AttributesImpl(attributes);
        // The source of a pivot table has its sheet apart from its range.
        String sheet = attributes.getValue("sheet");
        boolean linked = attributes.getIndex(PackageRelationshipTypes.CORE_PROPERTIES_ECMA376_NS, "id") >= 0;
        for (int k = 0; k < changed.getLength(); k++) {
            String attribute = changed.getLocalName(k);
            boolean inAnotherFile = linked && (sheet != null || attribute.equals("location"));
            if (!inAnotherFile
                    && (FORMULA_ATTRIBUTES.contains(attribute) || (name.equals("cfvo") && attribute.equals("val")))) {
                String prefix = sheet == null ? "" : CellAddress.quoted(sheet) + "!";
                String after = rule.apply(prefix + changed.getValue(k), name + "@" + attribute, row);
                changed.setValue(k, sheet == null ? after : after.substring(after.lastIndexOf('!') + 1));
            }
        }
        super.startElement(uri, name, qualified, changed);
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        if (inFormula) {
            formula.append(text, start, length);
        } else {
            super.characters(text, start, length);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) throws SAXException {
        if (inFormula) {
            inFormula = false;
            char[] changed = rule.apply(formula.toString(), name, row).toCharArray();
            super.characters(changed, 0, changed.length);
        }
        row = name.equals("sheetData") ? -1 : row;
        super.endElement(uri, name, qualified);
    }
}
