package holdback.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.LotSizes;
import holdback.model.Product;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Assortments for tests: the reference cases, and seeded random ones. */
public final class Cases {
    public static final double NONE = Double.POSITIVE_INFINITY;

    private Cases() {}

    /** Close seeds give java.util.Random alike first draws, so they are spread out. */
    public static Random seeded(int seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    public static JsonNode resource(String name) {
        try (InputStream in = Cases.class.getResourceAsStream("/" + name)) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Product product(
            String sku, double forecast, double forecastSd, double demandSd, UnitEconomics economics) {
        return new Product(
                sku, "", "", new Demand(forecast, forecastSd, demandSd, demandSd), economics, SupplyTerms.NONE, 0);
    }

    public static Assortment of(double budget, Product... products) {
        Correlation none = Correlation.none(products.length);
        return new Assortment(List.of(products), List.of(Budget.main(budget)), none, none, Distribution.NORMAL, false);
    }

    /** One of the cases in paper.json. */
    public static Assortment paper(JsonNode inputs, JsonNode budget) {
        int size = inputs.get("price").size();
        Product[] products = new Product[size];
        for (int i = 0; i < size; i++) {
            UnitEconomics economics = new UnitEconomics(
                    inputs.get("price").get(i).asDouble(),
                    inputs.get("cost1").get(i).asDouble(),
                    inputs.get("cost2").get(i).asDouble(),
                    inputs.get("salvage").get(i).asDouble(),
                    inputs.get("penalty").get(i).asDouble());
            products[i] = product(
                    "P" + i,
                    inputs.get("forecast").get(i).asDouble(),
                    sd(inputs.get("forecastCov"), i),
                    sd(inputs.get("demandCov"), i),
                    economics);
        }
        return of(budget.isNull() ? NONE : budget.asDouble(), products)
                .withCorrelations(correlation(inputs.get("forecastCov")), correlation(inputs.get("demandCov")));
    }

    /** Ordinary products of about {@code units} each, with a budget from tight to ample. */
    public static Assortment random(Random random, int size, double units) {
        Product[] products = new Product[size];
        double forecastCost = 0;
        for (int i = 0; i < size; i++) {
            double price = 10 + 90 * random.nextDouble();
            double cost = price * (0.3 + 0.35 * random.nextDouble());
            double forecast = units * (0.5 + random.nextDouble());
            UnitEconomics economics = new UnitEconomics(
                    price,
                    cost,
                    cost * (1.05 + 0.35 * random.nextDouble()),
                    cost * (0.7 * random.nextDouble() - 0.1),
                    random.nextBoolean() ? 0 : 0.2 * price * random.nextDouble());
            double forecastSd = forecast * (0.1 + 0.3 * random.nextDouble());
            products[i] =
                    product("P" + i, forecast, forecastSd, forecast * (0.05 + 0.15 * random.nextDouble()), economics);
            forecastCost += cost * forecast;
        }
        Assortment plain = of(forecastCost * (0.5 + 0.9 * random.nextDouble()), products);
        return switch (random.nextInt(3)) {
            case 0 -> plain;
            case 1 ->
                plain.withCorrelations(
                        new Correlation.ByCategory(
                                random.ints(size, 0, 3).toArray(), new double[] {0.5, 0.7, 0.3}, 0.2),
                        Correlation.none(size));
            default -> plain.withCorrelations(matrix(random, size), matrix(random, size));
        };
    }

    /** Makes some products awkward: certain demand, a perfect signal, no reorder, a cheap one, or no margin. */
    public static Assortment awkward(Random random, Assortment plain) {
        return plain.withProducts(product -> {
            Demand d = product.demand();
            UnitEconomics e = product.economics();
            return switch (random.nextInt(10)) {
                case 0 -> product.with(new Demand(d.forecast(), 0, 0, 0));
                case 1 -> product.with(new Demand(d.forecast(), d.forecastSd(), 0, 0));
                case 2 -> product.with(new Demand(d.forecast(), 0, d.demandSd(), d.demandSd()));
                case 3 -> product.with(new Demand(d.forecast(), d.forecastSd(), d.demandSd(), 3 * d.demandSd()));
                case 4 -> product.with(new UnitEconomics(e.price(), e.firstCost(), NONE, e.salvage(), 0));
                case 5 ->
                    product.with(new UnitEconomics(e.price(), e.firstCost(), 0.9 * e.firstCost(), e.salvage(), 0));
                case 6 -> product.with(new UnitEconomics(e.price(), 1.1 * e.price(), 1.2 * e.price(), e.salvage(), 0));
                default -> product;
            };
        });
    }

    /** Adds stock, commitments and caps that the budget can meet. */
    public static Assortment withLimits(Random random, Assortment plain) {
        return plain.withProducts(product -> {
            double forecast = product.demand().forecast();
            return product.with(new SupplyTerms(
                    random.nextInt(3) == 0 ? Math.rint(forecast * 1.2 * random.nextDouble()) : 0,
                    random.nextInt(4) == 0 ? Math.rint(forecast * 0.25 * random.nextDouble()) : 0,
                    random.nextInt(4) == 0 ? Math.rint(forecast * (0.7 + 0.4 * random.nextDouble())) : NONE,
                    random.nextInt(3) == 0 ? Math.rint(forecast * 0.3 * random.nextInt(3) / 2) : NONE,
                    LotSizes.UNITS));
        });
    }

    public static Assortment withLots(Assortment plain, Supplier<LotSizes> lots) {
        return plain.withRounding(true).withProducts(product -> {
            SupplyTerms t = product.terms();
            return product.with(new SupplyTerms(t.onHand(), t.minFirst(), t.maxFirst(), t.maxSecond(), lots.get()));
        });
    }

    public static Assortment lognormal(Assortment assortment) {
        return withDistribution(assortment, Distribution.LOGNORMAL);
    }

    public static Assortment withDistribution(Assortment a, Distribution distribution) {
        return new Assortment(
                a.products(), a.budgets(), a.forecastCorrelation(), a.demandCorrelation(), distribution, a.rounded());
    }

    public static Assortment withBudget(Assortment assortment, double budget) {
        return assortment.withBudgets(List.of(Budget.main(budget)));
    }

    /** Correlations of either sign, from two common factors. */
    public static Correlation matrix(Random random, int size) {
        double[][] loading = new double[size][];
        Arrays.setAll(loading, i -> new double[] {1.3 * random.nextDouble() - 0.5, random.nextDouble() - 0.5});
        double[][] values = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                values[i][j] = i == j ? 1 : loading[i][0] * loading[j][0] + loading[i][1] * loading[j][1];
            }
        }
        return new Correlation.Matrix(values);
    }

    private static double sd(JsonNode covariance, int i) {
        return Math.sqrt(covariance.get(i).get(i).asDouble());
    }

    private static Correlation correlation(JsonNode covariance) {
        double[][] values = new double[covariance.size()][covariance.size()];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                values[i][j] = covariance.get(i).get(j).asDouble() / (sd(covariance, i) * sd(covariance, j));
            }
        }
        return new Correlation.Matrix(values);
    }
}
