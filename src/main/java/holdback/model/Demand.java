package holdback.model;

/**
 * What is known of one product's season demand, in units.
 *
 * @param forecastSd the error in the forecast of mean demand, which a signal can reveal
 * @param demandSd the noise of the season around its mean
 * @param signalSd the noise of the signal around the same mean
 */
public record Demand(double forecast, double forecastSd, double demandSd, double signalSd) {
    public Demand {
        Require.amount("forecast", forecast);
        Require.amount("forecast SD", forecastSd);
        Require.amount("demand SD", demandSd);
        Require.amount("signal SD", signalSd);
    }

    public double totalSd() {
        return Math.hypot(forecastSd, demandSd);
    }
}
