package holdback.workbook.xlsx;

import holdback.model.RoundSteps;
import holdback.workbook.file.Xml;
import java.util.List;
import java.util.function.Function;

/** A chart as DrawingML. Every flag is spelt out, as Excel and LibreOffice disagree on the defaults. */
final class ChartXml {
    private static final String DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/";
    private static final List<String> COLOURS = List.of("2F5597", "E08A1E", "2E8B6B", "8E5AA8");

    /** An axis's scaling, the elements that end it, and the step between its labels. */
    private record Scale(String limits, String ending, double step) {}

    private final Chart chart;
    private final StringBuilder xml = new StringBuilder();

    private ChartXml(Chart chart) {
        this.chart = chart;
    }

    static String of(Chart chart) {
        return new ChartXml(chart).write();
    }

    /** The drawing that places a sheet's charts; the k-th is its relationship rId(k + 1). */
    static String drawing(List<Sheet.Placed> charts) {
        StringBuilder xml = new StringBuilder(Markup.DECLARATION + "<xdr:wsDr xmlns:xdr=\"" + DRAWING
                + "spreadsheetDrawing\" xmlns:a=\"" + DRAWING + "main\">");
        for (int k = 1; k <= charts.size(); k++) {
            Sheet.Placed placed = charts.get(k - 1);
            xml.append("<xdr:twoCellAnchor>")
                    .append(corner("from", placed.column(), placed.row()))
                    .append(corner("to", placed.toColumn(), placed.toRow()));
            xml.append("<xdr:graphicFrame macro=\"\"><xdr:nvGraphicFramePr><xdr:cNvPr id=\"")
                    .append(k + 1)
                    .append("\" name=\"Chart ")
                    .append(k);
            xml.append("\" descr=\"")
                    .append(Markup.escape(placed.chart().title()))
                    .append("\"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>");
            xml.append(
                    "<xdr:xfrm><a:off x=\"0\" y=\"0\"/><a:ext cx=\"0\" cy=\"0\"/></xdr:xfrm><a:graphic><a:graphicData uri=\""
                            + DRAWING + "chart\">");
            xml.append("<c:chart xmlns:c=\"" + DRAWING + "chart\" xmlns:r=\"" + Xml.RELATIONSHIPS + "\" r:id=\"rId")
                    .append(k)
                    .append("\"/>");
            xml.append("</a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>");
        }
        return xml.append("</xdr:wsDr>").toString();
    }

    private static String corner(String end, int column, int row) {
        return "<xdr:" + end + "><xdr:col>" + column + "</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>" + row
                + "</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:" + end + ">";
    }

    private String write() {
        xml.append(
                Markup.DECLARATION + "<c:chartSpace xmlns:c=\"" + DRAWING + "chart\" xmlns:a=\"" + DRAWING + "main\">");
        flag("roundedCorners", 0).append("<c:chart>");
        title(chart.title(), 1200, true, false);
        flag("autoTitleDeleted", 0).append("<c:plotArea><c:layout/>");
        if (chart.kind() == Chart.Kind.LINES) {
            lines();
        } else {
            bars();
        }
        xml.append("</c:plotArea>");
        if (chart.series().size() > 1) {
            xml.append("<c:legend><c:legendPos val=\"b\"/><c:overlay val=\"0\"/>")
                    .append(labels())
                    .append("</c:legend>");
        }
        flag("plotVisOnly", 1);
        flag("dispBlanksAs", "gap")
                .append("</c:chart><c:spPr>")
                .append(fill("FFFFFF"))
                .append(line("D9D9D9", 9525));
        return xml.append("</c:spPr></c:chartSpace>").toString();
    }

    private void lines() {
        xml.append("<c:scatterChart><c:scatterStyle val=\"lineMarker\"/><c:varyColors val=\"0\"/>");
        for (int k = 0; k < chart.series().size(); k++) {
            Chart.Series series = startSeries(k);
            String colour = series.marker() ? "C00000" : COLOURS.get(k % COLOURS.size());
            xml.append("<c:spPr>")
                    .append(series.marker() ? "<a:ln><a:noFill/></a:ln>" : line(colour, 25400))
                    .append("</c:spPr><c:marker>");
            flag("symbol", series.marker() ? "diamond" : "circle");
            flag("size", series.marker() ? 10 : 4)
                    .append("<c:spPr>")
                    .append(fill(colour))
                    .append(line(colour, 9525))
                    .append("</c:spPr></c:marker>");
            cells("xVal", series.x());
            cells("yVal", series.y());
            flag("smooth", 0).append("</c:ser>");
        }
        xml.append("<c:axId val=\"1\"/><c:axId val=\"2\"/></c:scatterChart>");
        axis("valAx", 1, chart.along(), "b", range(Chart.Series::x));
        axis("valAx", 2, chart.up(), "l", range(Chart.Series::y));
    }

    private void bars() {
        boolean level = chart.kind() != Chart.Kind.HISTOGRAM;
        xml.append("<c:barChart>");
        flag("barDir", level ? "bar" : "col").append("<c:grouping val=\"clustered\"/><c:varyColors val=\"0\"/>");
        for (int k = 0; k < chart.series().size(); k++) {
            Chart.Series series = startSeries(k);
            xml.append("<c:spPr>")
                    .append(fill(COLOURS.get(chart.kind() == Chart.Kind.TORNADO ? 1 - k : k)))
                    .append("</c:spPr><c:invertIfNegative val=\"0\"/>");
            cells("cat", series.x());
            cells("val", series.y());
            xml.append("</c:ser>");
        }
        flag("gapWidth", level ? 50 : 8);
        flag("overlap", chart.kind() == Chart.Kind.BARS ? 0 : 100)
                .append("<c:axId val=\"1\"/><c:axId val=\"2\"/></c:barChart>");
        axis(
                "catAx",
                1,
                chart.along(),
                level ? "l" : "b",
                new Scale(orientation(level), "<c:noMultiLvlLbl val=\"1\"/>", 1));
        axis(
                "valAx",
                2,
                chart.up(),
                level ? "b" : "l",
                new Scale(orientation(false), "<c:crossBetween val=\"between\"/>", 1));
    }

    private Chart.Series startSeries(int k) {
        xml.append("<c:ser>");
        flag("idx", k);
        flag("order", k)
                .append("<c:tx><c:v>")
                .append(Markup.escape(chart.series().get(k).name()))
                .append("</c:v></c:tx>");
        return chart.series().get(k);
    }

    private void cells(String role, Chart.Cells cells) {
        String kind = cells.isText() ? "str" : "num";
        xml.append("<c:")
                .append(role)
                .append("><c:")
                .append(kind)
                .append("Ref><c:f>")
                .append(Markup.escape(cells.formula()))
                .append("</c:f><c:")
                .append(kind)
                .append("Cache>");
        flag("ptCount", cells.values().size());
        for (int k = 0; k < cells.values().size(); k++) {
            Object value = cells.values().get(k);
            if (!(value instanceof Double number) || Double.isFinite(number)) {
                String text = value instanceof Double number
                        ? Double.toString(Markup.shortened(number))
                        : Markup.escape(value.toString());
                xml.append("<c:pt idx=\"")
                        .append(k)
                        .append("\"><c:v>")
                        .append(text)
                        .append("</c:v></c:pt>");
            }
        }
        xml.append("</c:")
                .append(kind)
                .append("Cache></c:")
                .append(kind)
                .append("Ref></c:")
                .append(role)
                .append('>');
    }

    private void axis(String kind, int id, Chart.Axis axis, String side, Scale scale) {
        xml.append("<c:").append(kind).append('>');
        flag("axId", id).append("<c:scaling>").append(scale.limits()).append("</c:scaling><c:delete val=\"0\"/>");
        flag("axPos", side)
                .append(
                        id == 2
                                ? "<c:majorGridlines><c:spPr>" + line("E5E5E5", 9525) + "</c:spPr></c:majorGridlines>"
                                : "");
        title(axis.title(), 1000, false, side.equals("l"));
        String format = axis.format().equals(Style.WHOLE) && scale.step() % 1 != 0 ? Style.CENTS : axis.format();
        xml.append("<c:numFmt formatCode=\"").append(Markup.escape(format)).append("\" sourceLinked=\"0\"/>");
        // Level bars run downward, which puts their far end at the bottom.
        boolean reversed = side.equals("b") && id == 2;
        xml.append("<c:majorTickMark val=\"none\"/><c:minorTickMark val=\"none\"/>");
        flag("tickLblPos", reversed ? "nextTo" : "low")
                .append("<c:spPr>")
                .append(line("BFBFBF", 9525))
                .append("</c:spPr>")
                .append(labels());
        flag("crossAx", 3 - id);
        flag("crosses", reversed ? "max" : chart.kind() == Chart.Kind.LINES ? "min" : "autoZero")
                .append(scale.ending())
                .append("</c:")
                .append(kind)
                .append('>');
    }

    /** Round limits close around the values, since an axis from 0 would flatten a profit curve. */
    private Scale range(Function<Chart.Series, Chart.Cells> side) {
        var values = chart.series().stream()
                .map(side)
                .flatMapToDouble(Chart.Cells::numbers)
                .summaryStatistics();
        double span = Math.max(values.getMax() - values.getMin(), Math.max(1e-3 * Math.abs(values.getMax()), 1e-3));
        double step = RoundSteps.round(span / 6);
        double low = step * Math.floor(values.getMin() / step + 1e-9);
        double high = Math.max(low + step, step * Math.ceil(values.getMax() / step - 1e-9));
        return new Scale(
                orientation(false) + "<c:max val=\"" + Markup.shortened(high) + "\"/><c:min val=\""
                        + Markup.shortened(low) + "\"/>",
                "<c:crossBetween val=\"midCat\"/><c:majorUnit val=\"" + Markup.shortened(step) + "\"/>",
                step);
    }

    private void title(String text, int size, boolean bold, boolean upright) {
        xml.append("<c:title><c:tx><c:rich><a:bodyPr")
                .append(upright ? " rot=\"-5400000\" vert=\"horz\"" : "")
                .append("/><a:p><a:r><a:rPr lang=\"en-US\" sz=\"");
        xml.append(size)
                .append("\" b=\"")
                .append(bold ? 1 : 0)
                .append("\">")
                .append(fill(bold ? Style.NAVY : Style.GREY))
                .append("<a:latin typeface=\"Calibri\"/></a:rPr><a:t>");
        xml.append(Markup.escape(text)).append("</a:t></a:r></a:p></c:rich></c:tx><c:overlay val=\"0\"/></c:title>");
    }

    private StringBuilder flag(String name, Object value) {
        return xml.append("<c:").append(name).append(" val=\"").append(value).append("\"/>");
    }

    private static String orientation(boolean reversed) {
        return "<c:orientation val=\"" + (reversed ? "maxMin" : "minMax") + "\"/>";
    }

    private static String labels() {
        return "<c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz=\"900\">" + fill(Style.GREY)
                + "<a:latin typeface=\"Calibri\"/></a:defRPr></a:pPr><a:endParaRPr lang=\"en-US\"/></a:p></c:txPr>";
    }

    private static String fill(String colour) {
        return "<a:solidFill><a:srgbClr val=\"" + colour + "\"/></a:solidFill>";
    }

    private static String line(String colour, int width) {
        return "<a:ln w=\"" + width + "\">" + fill(colour) + "</a:ln>";
    }
}
