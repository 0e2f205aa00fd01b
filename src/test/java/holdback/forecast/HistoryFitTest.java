package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.PlanRequest;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.planning.Risk;
import holdback.testing.Ask;
import holdback.testing.Cases;
import holdback.testing.PlainModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On histories simulated from known figures. Tolerances are about three standard errors of each estimate. */
class HistoryFitTest {
    private static final HistoryFit.Defaults USUAL = new HistoryFit.Defaults(0.7, 0, 0);

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void theEstimatesRecoverTheTruth(Distribution distribution) {
        HistoryFit fit = new HistoryFit(new Truth(distribution).history(new Random(1), 60, 6, 15), distribution, USUAL);
        Demand demand = fit.demand("new", 1000);
        assertEquals(250, demand.forecastSd(), 15);
        assertEquals(100, demand.demandSd(), 10);
        assertEquals(150, demand.signalSd(), 10);
        assertEquals(0.4, fit.within(), 0.08);
        assertEquals(0.15, fit.across(), 0.08);
        assertEquals(1, fit.biasOfProducts().actual(), 0.04);
        assertEquals(distribution, fit.likelier());
    }

    @Test
    void aThinCategoryIsShrunkTowardTheWholeAndAThickOneIsNot() {
        Random random = new Random(2);
        List<PastProduct> past = new ArrayList<>();
        Map.of("calm", 1000, "wild", 300, "thin", 3).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(category -> {
                    for (int k = 0; k < category.getValue(); k++) {
                        double error = category.getKey().equals("thin")
                                ? 0
                                : (category.getKey().equals("calm") ? 0.15 : 0.25) * random.nextGaussian();
                        past.add(new PastProduct("", category.getKey(), 100, Double.NaN, 100 * (1 + error)));
                    }
                });
        HistoryFit fit = new HistoryFit(past, Distribution.NORMAL, USUAL);
        assertEquals(15, fit.demand("calm", 100).totalSd(), 1);
        assertEquals(25, fit.demand("wild", 100).totalSd(), 3);
        assertEquals(
                fit.demand("unknown", 100).totalSd(), fit.demand("thin", 100).totalSd(), 1.5);
        assertEquals(
                0.7,
                Math.pow(
                        fit.demand("calm", 100).forecastSd()
                                / fit.demand("calm", 100).totalSd(),
                        2),
                1e-9);
    }

    @Test
    void oneSeasonTakesTheCommonErrorFromTheSetting() {
        List<PastProduct> past = new Truth(Distribution.NORMAL).history(new Random(3), 1, 40, 40);
        HistoryFit fit = new HistoryFit(past, Distribution.NORMAL, new HistoryFit.Defaults(0.7, 0, 0.15));
        assertFalse(fit.showsCommonError());
        assertEquals(0.15, fit.across(), 1e-12);
        assertEquals(250, fit.demand("new", 1000).forecastSd(), 25);
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void slipsAndZeroSalesDoNotWreckTheEstimate(Distribution distribution) {
        List<PastProduct> past = new ArrayList<>(new Truth(distribution).history(new Random(4), 10, 3, 15));
        double clean =
                new HistoryFit(past, distribution, USUAL).demand("new", 1).totalSd();
        past.add(new PastProduct("0", "0", 100, 100, 100_000));
        past.add(new PastProduct("0", "0", 100, 0, 0));
        HistoryFit fit = new HistoryFit(past, distribution, USUAL);
        assertArrayEquals(new int[] {450}, fit.dropped());
        assertEquals(clean, fit.demand("new", 1).totalSd(), 0.05 * clean);
    }

    /** A planner fits a history, plans, and meets seasons drawn from the truth. */
    @ParameterizedTest
    @EnumSource(Distribution.class)
    void theRiskRangeCoversNineSeasonsInTen(Distribution distribution) {
        double covered = 0;
        int histories = 8;
        for (int seed = 0; seed < histories; seed++) {
            Random random = Cases.seeded(seed);
            HistoryFit fit = new HistoryFit(new Truth(distribution).history(random, 25, 3, 12), distribution, USUAL);
            Assortment base = Cases.random(random, 9, 1000);
            Assortment truth = categorised(
                            distribution == Distribution.NORMAL ? base : Cases.lognormal(base), 0.4, 0.15)
                    .withProducts(p -> p.with(new Demand(
                            p.demand().forecast(),
                            0.25 * p.demand().forecast(),
                            0.1 * p.demand().forecast(),
                            0.15 * p.demand().forecast())));
            Assortment believed = categorised(truth, fit.within(), fit.across())
                    .withProducts(p -> p.with(fit.demand("new", p.demand().forecast())));
            Planner planner = new Planner(PlanRequest.of(believed), Progress.SILENT);
            Risk.Spread promised = planner.analysis().risk().plan();
            double low = promised.percentile(0.05);
            double high = promised.percentile(0.95);
            covered += Arrays.stream(new PlainModel(truth).seasons(Ask.orders(planner.plan()), 2000, seed))
                            .filter(profit -> profit >= low && profit <= high)
                            .count()
                    / 2000.0;
        }
        assertEquals(0.9, covered / histories, 0.03);
    }

    private static Assortment categorised(Assortment assortment, double within, double across) {
        int[] category = IntStream.range(0, assortment.size()).map(i -> i % 3).toArray();
        return assortment.withCorrelations(
                new Correlation.ByCategory(category, new double[] {within, within, within}, across),
                Correlation.none(assortment.size()));
    }

    /** Forecast SD 25%, Demand SD 10%, Signal SD 15%; correlations of 0.4 within categories and 0.15 across. */
    private record Truth(Distribution distribution) {
        List<PastProduct> history(Random random, int seasons, int categories, int styles) {
            List<PastProduct> past = new ArrayList<>();
            for (int season = 0; season < seasons; season++) {
                double common = Math.sqrt(0.15) * random.nextGaussian();
                for (int category = 0; category < categories; category++) {
                    double shared = common + 0.5 * random.nextGaussian();
                    for (int style = 0; style < styles; style++) {
                        double error = shared + Math.sqrt(0.6) * random.nextGaussian();
                        double forecast = 200 + random.nextInt(2000);
                        past.add(new PastProduct(
                                "" + season,
                                "" + category,
                                forecast,
                                forecast * ratio(error, 0.15, random.nextGaussian()),
                                forecast * ratio(error, 0.1, random.nextGaussian())));
                    }
                }
            }
            return past;
        }

        private double ratio(double error, double noiseSd, double noise) {
            double forecastVariance = Math.log(1 + 0.25 * 0.25);
            double total = Math.log(1 + 0.25 * 0.25 + noiseSd * noiseSd);
            return distribution == Distribution.NORMAL
                    ? Math.max(0, 1 + 0.25 * error + noiseSd * noise)
                    : Math.exp(Math.sqrt(forecastVariance) * error
                            + Math.sqrt(total - forecastVariance) * noise
                            - total / 2);
        }
    }
}
