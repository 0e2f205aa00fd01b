package holdback.workbook.xlsx;

import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.file.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;

/** Sets some cells of an existing sheet while it streams by. All else on it stays: formulas, formats, notes. */
public final class SheetEdit {
    private record Change(Object value, int style) {}

    private final ToIntFunction<Style> styles;
    private final NavigableMap<Integer, NavigableMap<Integer, Change>> rows = new TreeMap<>();

    SheetEdit(ToIntFunction<Style> styles) {
        this.styles = styles;
    }

    /** Sets text or a number; empty text clears the cell. The style is for a cell that has none yet. */
    public void set(int row, int column, Object value, Style style) {
        rows.computeIfAbsent(row, key -> new TreeMap<>()).put(column, new Change(value, styles.applyAsInt(style)));
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    void apply(InputStream in, OutputStream out) throws IOException {
        try (in) {
            XMLEventWriter writer = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(out, "UTF-8");
            new Pass(Xml.events(in), writer).run();
            writer.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private final class Pass {
        private final XMLEventFactory events = XMLEventFactory.newDefaultFactory();
        private final XMLEventReader reader;
        private final XMLEventWriter writer;
        private NavigableMap<Integer, Change> pending = new TreeMap<>();
        private String prefix = "";
        private int row = -1;
        private int column = -1;

        Pass(XMLEventReader reader, XMLEventWriter writer) {
            this.reader = reader;
            this.writer = writer;
        }

        void run() throws XMLStreamException {
            while (reader.hasNext()) {
                XMLEvent event = reader.nextEvent();
                if (event.isStartDocument()) {
                    writer.add(events.createStartDocument("UTF-8", "1.0"));
                } else if (event.isStartElement()
                        && event.asStartElement().getName().getNamespaceURI().equals(Xml.MAIN)) {
                    start(event.asStartElement());
                } else {
                    String name = event.isEndElement()
                            ? event.asEndElement().getName().getLocalPart()
                            : "";
                    if (name.equals("row")) {
                        cellsBefore(Integer.MAX_VALUE);
                    } else if (name.equals("sheetData")) {
                        rowsBefore(Integer.MAX_VALUE);
                    }
                    writer.add(event);
                }
            }
        }

        private void start(StartElement element) throws XMLStreamException {
            prefix = element.getName().getPrefix();
            Optional<String> reference = attribute(element, "r");
            switch (element.getName().getLocalPart()) {
                case "dimension" -> skip(); // It is optional, and would no longer be true.
                case "sheetView" -> writer.add(without(element, "tabSelected"));
                case "row" -> {
                    int next = reference
                            .map(number -> Integer.parseInt(number) - 1)
                            .orElse(row + 1);
                    rowsBefore(next);
                    row = next;
                    column = -1;
                    pending = Objects.requireNonNullElseGet(rows.remove(row), TreeMap::new);
                    writer.add(without(element, "spans"));
                }
                case "c" -> {
                    column = reference.map(CellAddress::columnOf).orElse(column + 1);
                    cellsBefore(column);
                    Change change = pending.remove(column);
                    if (change == null) {
                        writer.add(element);
                    } else {
                        skip();
                        cell(column, change.value(), attribute(element, "s").orElse("" + change.style()));
                    }
                }
                default -> writer.add(element);
            }
        }

        private void rowsBefore(int limit) throws XMLStreamException {
            while (!rows.isEmpty() && rows.firstKey() < limit) {
                row = rows.firstKey();
                pending = rows.pollFirstEntry().getValue();
                open("row", "r", "" + (row + 1));
                cellsBefore(Integer.MAX_VALUE);
                close("row");
            }
        }

        private void cellsBefore(int limit) throws XMLStreamException {
            while (!pending.isEmpty() && pending.firstKey() < limit) {
                Map.Entry<Integer, Change> next = pending.pollFirstEntry();
                cell(
                        next.getKey(),
                        next.getValue().value(),
                        "" + next.getValue().style());
            }
        }

        private void cell(int at, Object value, String style) throws XMLStreamException {
            open("c", "r", CellAddress.columnName(at) + (row + 1), "s", style);
            if (value instanceof Number number) {
                open("v");
                writer.add(events.createCharacters(Display.exact(Markup.shortened(number.doubleValue()))));
                close("v");
            } else if (!value.toString().isEmpty()) {
                writer.add(events.createAttribute("t", "inlineStr"));
                open("is");
                open("t");
                writer.add(events.createCharacters(Markup.cellText(value.toString())));
                close("t");
                close("is");
            }
            close("c");
        }

        private void open(String name, String... attributes) throws XMLStreamException {
            writer.add(events.createStartElement(prefix, Xml.MAIN, name));
            for (int k = 0; k < attributes.length; k += 2) {
                writer.add(events.createAttribute(attributes[k], attributes[k + 1]));
            }
        }

        private void close(String name) throws XMLStreamException {
            writer.add(events.createEndElement(prefix, Xml.MAIN, name));
        }

        private void skip() throws XMLStreamException {
            for (int depth = 1; depth > 0; ) {
                XMLEvent event = reader.nextEvent();
                depth += event.isStartElement() ? 1 : event.isEndElement() ? -1 : 0;
            }
        }

        private StartElement without(StartElement element, String attribute) {
            List<Attribute> kept = new ArrayList<>();
            element.getAttributes().forEachRemaining(kept::add);
            kept.removeIf(each -> each.getName().equals(new QName(attribute)));
            return events.createStartElement(element.getName(), kept.iterator(), element.getNamespaces());
        }

        private Optional<String> attribute(StartElement element, String name) {
            return Optional.ofNullable(element.getAttributeByName(new QName(name)))
                    .map(Attribute::getValue);
        }
    }
}
