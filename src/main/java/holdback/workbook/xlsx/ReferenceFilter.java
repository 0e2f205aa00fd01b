package holdback.workbook.xlsx;

import holdback.workbook.file.SheetHandler;
import java.util.List;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/** Passes each reference in a sheet, chart, table or the like through a rule, while the part's XML streams by. */
final class ReferenceFilter extends XMLFilterImpl {
    private static final Set<String> FORMULAS =
            Set.of("f", "formula", "formula1", "formula2", "sqref", "totalsRowFormula");
    private static final List<String> RANGES = List.of("ref", "sqref", "location");

    interface Rule {
        /**
         * What the reference becomes.
         *
         * @param element the name of the element that holds the reference
         * @param row the row of the cell whose formula it is in, or -1
         */
        Reference apply(Reference reference, String element, int row);
    }

    private final Rule rule;
    private final StringBuilder formula = new StringBuilder();
    private boolean inFormula;
    private int row = -1;

    ReferenceFilter(Rule rule) {
        this.rule = rule;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) throws SAXException {
        inFormula = FORMULAS.contains(name);
        formula.setLength(0);
        row = name.equals("row") ? SheetHandler.rowOf(attributes, row) : row;
        AttributesImpl changed = new AttributesImpl(attributes);
        for (int k = 0; k < changed.getLength(); k++) {
            if (RANGES.contains(changed.getLocalName(k))) {
                changed.setValue(k, rewrite(changed.getValue(k), name));
            } else if (changed.getLocalName(k).equals("sheet") && name.equals("worksheetSource")) {
                changed.setValue(
                        k,
                        rule.apply(new Reference(changed.getValue(k), ""), name, -1)
                                .sheet());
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
            if (formula.indexOf("INDIRECT") >= 0) {
                // The rule gets to see what the strings name, though strings are never changed.
                rewrite(formula.toString().replace('"', ' '), name);
            }
            char[] changed = rewrite(formula.toString(), name).toCharArray();
            super.characters(changed, 0, changed.length);
        }
        row = name.equals("sheetData") ? -1 : row;
        super.endElement(uri, name, qualified);
    }

    private String rewrite(String text, String element) {
        return Reference.rewrite(text, reference -> rule.apply(reference, element, row));
    }
}
