package holdback.forecast;

import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.Product;
import holdback.model.ReadQuality;
import holdback.model.SeasonToDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The demand to come, once selling has begun. The update is a straight line in units for either distribution, which is
 * then fitted to the updated mean and spread. On logarithms a zero would look like a catastrophe, and spread to the
 * product's neighbours.
 */
final class RestOfSeason {
    /** Neighbours' sales may explain away no more than the rest of a residual variance that past sales showed. */
    private static final double LEAST_RESIDUAL_SHARE = 0.25;

    /** One product: what was expected of it, and what its sales say. */
    private record Line(double forecast, double left, ReadQuality quality, SalesRead read) {
        double luckVariance() {
            return quality.luckVariance() + read.doubt();
        }
    }

    private RestOfSeason() {}

    static DemandModel model(Assortment assortment, double[] signal, SeasonToDate toDate) {
        DistributionFamily family = DistributionFamily.of(assortment.distribution());
        Demand typical = typicalOfOneUnit(assortment);
        List<Line> lines = IntStream.range(0, assortment.size())
                .mapToObj(i -> {
                    SeasonToDate.Position position = toDate.products().get(i);
                    Demand demand = expected(assortment.products().get(i).demand(), position, typical);
                    boolean weekly = assortment.calendar().isPresent()
                            && position.stretches().size() == toDate.week().orElseThrow();
                    ReadQuality quality = weekly
                            ? assortment
                                    .calendar()
                                    .orElseThrow()
                                    .read(i, demand, toDate.week().orElseThrow())
                            : ReadQuality.of(demand, position.gone());
                    SalesRead read = position.stretches().isEmpty()
                            ? SalesRead.ofSignal(signal[i], demand.signalSd())
                            : SalesRead.of(position.stretches(), demand.forecast(), quality, family);
                    return new Line(demand.forecast(), 1 - position.gone(), quality, read);
                })
                .toList();
        Function<ToDoubleFunction<Line>, double[]> column =
                figure -> lines.stream().mapToDouble(figure).toArray();
        DemandPrior prior = new DemandPrior(
                assortment,
                column.apply(line -> line.quality().trendSd()),
                column.apply(line -> Math.sqrt(Math.max(0, line.luckVariance()))),
                column.apply(line -> line.read().noiseSd()),
                false);
        BayesianUpdate update = prior.update(i -> lines.get(i).read().isGiven());
        double[] shift = update.gain(
                column.apply(line -> line.read().isGiven() ? line.read().rate() - line.forecast() : 0));
        return new DemandModel(
                prior, update, true, i -> part(lines.get(i), shift[i], update.posteriorVariance(i), family));
    }

    private static DemandModel.Part part(Line line, double shift, double trendVariance, DistributionFamily family) {
        ReadQuality quality = line.quality();
        double rate = Math.max(0, line.forecast() + shift);
        double residual = trendVariance + line.luckVariance();
        if (quality.luckVariance() < 0) {
            residual = Math.max(residual, LEAST_RESIDUAL_SHARE * quality.residualSd() * quality.residualSd());
        }
        double shiftSd = Math.sqrt(Math.max(0, quality.trendSd() * quality.trendSd() - trendVariance));
        double left = line.left();
        double sd = family.scoreSd(left * line.forecast(), left * shiftSd, left * Math.sqrt(residual));
        return new DemandModel.Part(
                family.distribution(family.scoreMean(left * rate, sd * sd), 0, sd),
                Optional.empty(),
                line.read().missed() + line.read().unseen() * rate);
    }

    /** A product that was forecast at nothing, and sells, starts again from its own rate, with the range's uncertainty. */
    private static Demand expected(Demand typed, SeasonToDate.Position position, Demand typical) {
        double inStock = position.stretches().stream()
                .filter(stretch -> !stretch.soldOut() || stretch.sold() > 0)
                .mapToDouble(SeasonToDate.Stretch::share)
                .sum();
        if (typed.forecast() > 0 || position.sold() == 0 || inStock == 0) {
            return typed;
        }
        double rate = position.sold() / inStock;
        return new Demand(rate, rate * typical.forecastSd(), rate * typical.demandSd(), rate * typical.demandSd());
    }

    private static Demand typicalOfOneUnit(Assortment assortment) {
        List<Demand> forecast = assortment.products().stream()
                .map(Product::demand)
                .filter(demand -> demand.forecast() > 0)
                .toList();
        double units = forecast.stream().mapToDouble(Demand::forecast).sum() + Double.MIN_NORMAL;
        double luck = forecast.stream().mapToDouble(Demand::demandSd).sum() / units;
        return new Demand(1, forecast.stream().mapToDouble(Demand::forecastSd).sum() / units, luck, luck);
    }
}
