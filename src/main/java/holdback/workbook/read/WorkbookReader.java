package holdback.workbook.read;

import holdback.model.Assortment;
import holdback.model.Distribution;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.model.SupplyTerms;
import holdback.workbook.Assumptions;
import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import holdback.workbook.Provenance;
import holdback.workbook.Reading;
import holdback.workbook.Setting;
import holdback.workbook.file.WorkbookFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads a whole workbook. It goes on past a problem, so that the planner sees them all at once. */
public final class WorkbookReader {
    private final Findings findings = new Findings();
    private final SheetFinder sheets;
    private final ProductTables tables;
    private final SettingsReader settings;

    private WorkbookReader(WorkbookFile book, OptionalDouble budget) {
        sheets = new SheetFinder(book, findings);
        settings = new SettingsReader(sheets, budget, findings);
        tables = new ProductTables(sheets, findings);
    }

    /** Throws a {@link Refusal} with every problem, if there is any. */
    public static Reading read(WorkbookFile book) {
        return read(book, OptionalDouble.empty());
    }

    /** The same, with any budget given standing in for the main one on the Settings sheet. */
    public static Reading read(WorkbookFile book, OptionalDouble budget) {
        return new WorkbookReader(book, budget).reading(book);
    }

    private Reading reading(WorkbookFile book) {
        Distribution distribution =
                settings.is(Setting.DISTRIBUTION, "lognormal") ? Distribution.LOGNORMAL : Distribution.NORMAL;
        DemandReader demand = new DemandReader(sheets, tables, settings, distribution, findings);
        BudgetReader budgets = new BudgetReader(sheets, tables, settings, findings);
        boolean rounded = settings.is(Setting.ROUND, "yes");
        Assortment assortment = new Assortment(
                products(demand, budgets, rounded),
                budgets.budgets(),
                demand.forecastCorrelation(),
                demand.demandCorrelation(),
                distribution,
                rounded);
        tables.checkCurrencies(settings.currency());
        Provenance provenance = book.provenance();
        Optional<SignalsReader> signalsSheet = sheets.readTable(InputSheet.SIGNALS, tables.skus()::has)
                .map(table -> new SignalsReader(table, tables.skus(), settings, provenance, findings));
        Optional<Signals> signals = signalsSheet.flatMap(sheet -> sheet.read(assortment, demand.signalFactor()));
        budgets.check(assortment, signals.isPresent());
        signals.ifPresent(placed -> warnIfOver(
                assortment,
                placed.ordered(),
                budgets,
                "the first order as placed",
                "Nothing is left to reorder with."));
        Stage stage = signals.isPresent()
                ? new Stage.SecondOrder(signals.get())
                : new Stage.FirstOrder(myOrder(assortment, budgets));
        Optional<Assumptions> assumptions = demand.assumptions();
        sheets.checkUnusedSheets(signals.isPresent());
        warnOfFile(book);
        findings.refuseIfAny();
        PlanRequest request = new PlanRequest(assortment, stage);
        return new Reading(
                request,
                findings.warnings(),
                assumptions,
                signalsSheet.map(SignalsReader::layout),
                settings.budgetOverride(),
                RequestDigest.of(request));
    }

    private List<Product> products(DemandReader demand, BudgetReader budgets, boolean rounded) {
        EconomicsReader economics = new EconomicsReader(tables, findings);
        TermsReader terms = new TermsReader(tables, rounded, findings);
        Map<String, String> spelling = new HashMap<>();
        List<Product> products = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            String category = tables.text(i, Column.CATEGORY);
            products.add(new Product(
                    tables.skus().sku(i),
                    tables.text(i, Column.NAME),
                    spelling.computeIfAbsent(Names.code(category), code -> category),
                    demand.demand(i),
                    economics.read(i),
                    terms.read(i),
                    budgets.budgetOf(i)));
        }
        return products;
    }

    private Optional<double[]> myOrder(Assortment assortment, BudgetReader budgets) {
        List<CellNumber> figures = IntStream.range(0, tables.size())
                .mapToObj(i -> tables.figure(i, Column.MY_ORDER))
                .toList();
        if (figures.stream().noneMatch(CellNumber::isGiven)) {
            return Optional.empty();
        }
        for (int i = 0; i < figures.size(); i++) {
            Product product = assortment.products().get(i);
            SupplyTerms terms = product.terms();
            double units = figures.get(i).or(0);
            boolean inLots = !assortment.rounded()
                    || terms.lots().least() == 1
                    || terms.lots().atMost(units) == units;
            if (figures.get(i).isBlank()) {
                findings.warn(
                        WarningKind.BLANK_MY_ORDER,
                        figures.get(i).address(),
                        () -> "My Order for " + product.sku() + " is blank, and is valued as 0.");
            } else if (units < terms.minFirst() || units > terms.maxFirst() || !inLots) {
                findings.warn(
                        WarningKind.MY_ORDER_BREAKS_TERM,
                        figures.get(i).address(),
                        () -> "My Order for " + product.sku()
                                + " breaks its limits, Case Pack or MOQ. It is valued as it stands.");
            }
        }
        double[] order = figures.stream().mapToDouble(figure -> figure.or(0)).toArray();
        warnIfOver(
                assortment,
                order,
                budgets,
                "My Order",
                "It is valued as it stands, with no reorder, so it may seem to beat the plan.");
        return Optional.of(order);
    }

    private void warnIfOver(
            Assortment assortment, double[] order, BudgetReader budgets, String what, String consequence) {
        double[] spend = assortment.firstSpend(order);
        for (int b = 0; b < spend.length; b++) {
            double amount = assortment.budgets().get(b).amount();
            if (spend[b] > amount * (1 + 1e-9)) {
                findings.warn(
                        budgets.address(b),
                        budgets.name(b) + " is " + Display.money(amount) + ", but " + what + " costs "
                                + Display.money(spend[b]) + ", which is over budget. " + consequence);
            }
        }
    }

    private void warnOfFile(WorkbookFile book) {
        book.uncopyableFormat()
                .ifPresent(format -> findings.warn(
                        null,
                        "An " + format
                                + " file cannot be copied whole, so the result is a new .xlsx with the values of the input sheets "
                                + "only. Save the workbook as .xlsx to get your formulas and other sheets back too."));
        if (book.calculatesByHand()
                && book.loadedGrids().stream()
                        .flatMap(Grid::cells)
                        .anyMatch(cell -> cell.origin() != Cell.Origin.TYPED)) {
            findings.warn(
                    null,
                    "The workbook is set to calculate manually, so its formulas may show old values. Press F9 and save it, if you have not.");
        }
    }
}
