package holdback.workbook.read;

import holdback.forecast.CorrelationCheck;
import holdback.model.Correlation;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One uncertainty's covariance and correlation sheets, checked and turned into SDs and a possible correlation matrix. */
final class CovarianceReader {
    /** The rounding error of two decimals. Correlations typed more coarsely are taken as exact. */
    private static final double MOST_ROUNDING = 0.005;

    /** How many products, and how many alternative corrections, one message names. */
    private static final int PRODUCTS_NAMED = 8;

    private static final int REMEDIES_NAMED = 3;

    private final SkuIndex skus;
    private final Findings findings;
    private final Optional<MatrixSheet> covariance;
    private Optional<double[]> sds = Optional.empty();
    private Optional<double[][]> correlations = Optional.empty();

    CovarianceReader(
            SheetFinder sheets,
            InputSheet covarianceSheet,
            InputSheet correlationSheet,
            SkuIndex skus,
            Findings findings) {
        this.skus = skus;
        this.findings = findings;
        covariance = MatrixSheet.read(sheets, covarianceSheet, Measure.COVARIANCE, skus, findings);
        Optional<MatrixSheet> correlation = MatrixSheet.read(
                        sheets, correlationSheet, Measure.CORRELATION, skus, findings)
                .filter(MatrixSheet::isValid);
        covariance.filter(MatrixSheet::isValid).ifPresent(this::readCovariance);
        correlation.ifPresent(this::readCorrelation);
    }

    /** Whether a covariance sheet was meant to give the SDs, even if it could not be read. */
    boolean hasCovarianceSheet() {
        return covariance.isPresent();
    }

    /** The SD that the covariance sheet gives, with the cell of its variance. */
    Optional<CellNumber> sd(int product) {
        return sds.map(all -> new CellNumber(
                all[product], false, false, covariance.orElseThrow().address(product, product)));
    }

    Optional<Correlation> correlation() {
        return correlations.map(Correlation.Matrix::new);
    }

    private void readCovariance(MatrixSheet sheet) {
        double[][] values = sheet.values();
        int size = values.length;
        int before = findings.problemCount();
        for (int i = 0; i < size; i++) {
            if (!(values[i][i] >= 0)) {
                findings.problem(
                        sheet.address(i, i),
                        "The variance of " + skus.sku(i) + " is "
                                + (Double.isNaN(values[i][i]) ? "blank" : Display.number(values[i][i]))
                                + ". Enter its SD squared, which is 0 or more.");
            }
        }
        if (findings.problemCount() > before) {
            return;
        }
        double[] sd = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(values[i][i]))
                .toArray();
        sds = Optional.of(sd);
        double[][] scaled = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double most = sd[i] * sd[j];
                if (Math.abs(values[i][j]) > most * (1 + MOST_ROUNDING)) {
                    findings.problem(
                            sheet.address(i, j),
                            "The covariance of " + sheet.pair(i, j) + " is " + Display.number(values[i][j])
                                    + ", which is impossible with their variances. It must lie between "
                                    + Display.number(-most) + " and " + Display.number(most) + ".");
                }
                scaled[i][j] = i == j ? 1 : most > 0 ? values[i][j] / most : 0;
                scaled[j][i] = scaled[i][j];
            }
        }
        if (findings.problemCount() == before) {
            correlations = checkPossible(sheet, values, scaled, sd);
        }
    }

    private void readCorrelation(MatrixSheet sheet) {
        double[][] values = Arrays.stream(sheet.values()).map(double[]::clone).toArray(double[][]::new);
        int before = findings.problemCount();
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i][i] - 1) > 1e-6) {
                findings.problem(
                        sheet.address(i, i),
                        "The correlation of " + sheet.pair(i, i) + " is " + Display.number(values[i][i])
                                + ". Enter 1, or leave it blank.");
            }
            values[i][i] = 1;
        }
        if (correlations.isPresent()) {
            checkAgreement(sheet, correlations.get(), sds.orElseThrow());
        } else if (findings.problemCount() == before) {
            correlations = checkPossible(
                    sheet,
                    values,
                    values,
                    DoubleStream.generate(() -> 1).limit(values.length).toArray());
        }
    }

    private void checkAgreement(MatrixSheet sheet, double[][] implied, double[] sd) {
        for (int i = 0; i < implied.length; i++) {
            for (int j = 0; j < i; j++) {
                if (sd[i] * sd[j] > 0 && Math.abs(sheet.values()[i][j] - implied[i][j]) > 2 * MOST_ROUNDING) {
                    findings.problem(
                            sheet.address(i, j),
                            "The correlation of " + sheet.pair(i, j) + " is " + Display.number(sheet.values()[i][j])
                                    + " here, but " + covariance.orElseThrow().address(i, j) + " makes it "
                                    + Display.fixed(implied[i][j], 2)
                                    + ". Make them agree, or clear one of the two sheets.");
                }
            }
        }
    }

    /**
     * The correlations if they are positive semidefinite, or can be made so within the rounding of what was typed.
     *
     * @param sd the scale between the two matrices: typed[i][j] = scaled[i][j] * sd[i] * sd[j]
     */
    private Optional<double[][]> checkPossible(MatrixSheet sheet, double[][] typed, double[][] scaled, double[] sd) {
        if (CorrelationCheck.possible(scaled)) {
            return Optional.of(scaled);
        }
        Optional<CorrelationCheck.Repair> repair = CorrelationCheck.repair(scaled, rounding(typed, sd));
        if (repair.isPresent()) {
            double moved = repair.get().moved();
            findings.warn(
                    sheet.address(0, 0),
                    sheet.name()
                            + " misses being valid only by rounding, and was adjusted: no correlation moved by more than "
                            + new BigDecimal(moved)
                                    .round(new MathContext(2, RoundingMode.UP))
                                    .toPlainString() + ".");
        } else {
            reportConflict(sheet, CorrelationCheck.conflict(scaled), sd);
        }
        return repair.map(CorrelationCheck.Repair::values);
    }

    /** How far the rounding of what was typed can have moved a correlation. */
    private static double rounding(double[][] typed, double[] sd) {
        double step = 0.5;
        for (double[] row : typed) {
            for (double value : row) {
                while (step > 1e-12 && Math.abs(Math.IEEEremainder(value, 2 * step)) > 1e-4 * step) {
                    step /= 10;
                }
            }
        }
        double least = Arrays.stream(sd).filter(each -> each > 0).min().orElse(1);
        boolean covariances = Arrays.stream(sd).anyMatch(each -> each != 1);
        return Math.min(MOST_ROUNDING, (covariances ? 2 : 1) * step / (least * least));
    }

    private void reportConflict(MatrixSheet sheet, CorrelationCheck.Conflict conflict, double[] sd) {
        int[] products = conflict.products();
        List<String> names = new ArrayList<>(Arrays.stream(products)
                .limit(PRODUCTS_NAMED)
                .mapToObj(skus::sku)
                .toList());
        if (products.length > names.size()) {
            names.add(Display.count(products.length - names.size()) + " others");
        }
        String impossible = "The correlations among " + Display.list(names)
                + " are impossible together: products that each follow a third must follow each other too. ";
        ToDoubleFunction<CorrelationCheck.Remedy> distanceOutside = remedy -> {
            double typed = sheet.values()[remedy.row()][remedy.column()] / (sd[remedy.row()] * sd[remedy.column()]);
            return Math.max(remedy.least() - typed, typed - remedy.most());
        };
        List<CorrelationCheck.Remedy> remedies = conflict.remedies().stream()
                .sorted(Comparator.comparingDouble(distanceOutside).reversed())
                .limit(REMEDIES_NAMED)
                .toList();
        if (remedies.isEmpty()) {
            findings.problem(
                    sheet.address(products[products.length - 1], products[0]),
                    impossible + "No one cell is at fault: move these figures toward 0.");
            return;
        }
        List<String> options = remedies.stream()
                .map(remedy -> {
                    double scale = sd[remedy.row()] * sd[remedy.column()];
                    return sheet.address(remedy.row(), remedy.column()).cell() + " ("
                            + sheet.pair(remedy.row(), remedy.column()) + ") to between "
                            + roundInward(remedy.least() * scale, RoundingMode.CEILING) + " and "
                            + roundInward(remedy.most() * scale, RoundingMode.FLOOR);
                })
                .toList();
        findings.problem(
                sheet.address(remedies.get(0).row(), remedies.get(0).column()),
                impossible + "Change " + String.join(", or ", options) + ".");
    }

    private static String roundInward(double limit, RoundingMode direction) {
        return BigDecimal.valueOf(limit)
                .setScale(6, RoundingMode.HALF_UP)
                .setScale(3, direction)
                .stripTrailingZeros()
                .toPlainString();
    }
}
