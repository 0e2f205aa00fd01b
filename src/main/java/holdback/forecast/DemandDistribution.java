package holdback.forecast;

/**
 * One product's demand, as {@code middle + learnedSd * z + remainingSd * e} with z and e standard normal. The signals
 * reveal z before the second order; e stays unknown. That sum is demand itself, or its logarithm, and is called the
 * score here.
 */
public record DemandDistribution(boolean logarithmic, double middle, double learnedSd, double remainingSd) {
    /** A trace of noise is kept, so that certain demand needs no formulas of its own. */
    public DemandDistribution {
        double size = logarithmic ? 1 : Math.abs(middle);
        remainingSd = Math.max(Math.max(remainingSd, 1e-100), Math.max(1e-9 * learnedSd, 1e-13 * size));
    }

    public double totalSd() {
        return Math.sqrt(learnedSd * learnedSd + remainingSd * remainingSd);
    }

    /** The same demand, for a buyer who will not act on any signal. */
    public DemandDistribution unlearned() {
        return learnedSd == 0 ? this : new DemandDistribution(logarithmic, middle, 0, totalSd());
    }

    public double units(double score) {
        return logarithmic ? Math.exp(score) : score;
    }

    public double score(double units) {
        return logarithmic ? Math.log(Math.max(units, Double.MIN_NORMAL)) : units;
    }

    /** The middle of the score once the signals have revealed z. */
    public double centre(double z) {
        return middle + learnedSd * z;
    }

    /** Mean demand; a normal one is not floored at zero here. */
    public double mean() {
        return logarithmic ? Math.exp(middle + totalSd() * totalSd() / 2) : middle;
    }

    /** The standard deviation of demand, in units. */
    public double sd() {
        return logarithmic ? mean() * Math.sqrt(Math.expm1(totalSd() * totalSd())) : totalSd();
    }

    /** Expected demand beyond {@code stock}, before any signal. With no stock, that is all demand floored at zero. */
    public double lost(double stock) {
        return lost(stock, middle, totalSd());
    }

    /** Expected demand beyond {@code stock}, once the signals have moved the score to {@code centre}. */
    public double lost(double stock, double centre) {
        return lost(stock, centre, remainingSd);
    }

    private double lost(double stock, double centre, double sd) {
        double gap = (score(stock) - centre) / sd;
        if (logarithmic) {
            return Math.exp(centre + sd * sd / 2) * Normal.above(gap - sd) - stock * Normal.above(gap);
        }
        return sd * Normal.loss(gap);
    }

    /** The z at which the stock that is {@code safety} remaining SDs above the centre is just {@code stock}. */
    public double threshold(double stock, double safety) {
        double z = (score(stock) - middle - remainingSd * safety) / Math.max(learnedSd, Double.MIN_NORMAL);
        return Math.max(-2 * Normal.REACH, Math.min(2 * Normal.REACH, z));
    }

    /** P(demand &gt; stock and z &lt; limit). */
    public double shortChance(double stock, double limit) {
        return shortAndBelow(gap(stock), limit);
    }

    /** E[max(0, demand - stock), counted where z &lt; limit]. */
    public double lostBelow(double stock, double limit) {
        double total = totalSd();
        double gap = gap(stock);
        if (logarithmic) {
            return mean() * shortAndBelow(gap - total, limit - learnedSd) - stock * shortAndBelow(gap, limit);
        }
        double rho = learnedSd / total;
        double apart = remainingSd / total;
        double moment = Normal.density(gap) * Normal.below((limit - rho * gap) / apart)
                - rho * Normal.density(limit) * Normal.below((rho * limit - gap) / apart);
        return total * (moment - gap * shortAndBelow(gap, limit));
    }

    /** The density of demand at {@code stock}, counted where z &lt; limit. */
    public double densityBelow(double stock, double limit) {
        double total = totalSd();
        double gap = gap(stock);
        double density = Normal.density(gap) * Normal.below((limit * total - learnedSd * gap) / remainingSd) / total;
        return logarithmic && density > 0 ? density / stock : density;
    }

    /** E[the stock that is {@code safety} remaining SDs above the centre, counted where from &lt; z &lt; to]. */
    public double targetBetween(double safety, double from, double to) {
        double score = middle + remainingSd * safety;
        if (logarithmic) {
            return Math.exp(score + learnedSd * learnedSd / 2) * chance(from - learnedSd, to - learnedSd);
        }
        return score * chance(from, to) + learnedSd * (Normal.density(from) - Normal.density(to));
    }

    /** E[demand beyond that same stock, counted where from &lt; z &lt; to]. */
    public double lostBetween(double safety, double from, double to) {
        if (logarithmic) {
            return targetBetween(safety, from, to) * lost(1, -remainingSd * safety);
        }
        return remainingSd * Normal.loss(safety) * chance(from, to);
    }

    private double gap(double stock) {
        return (score(stock) - middle) / totalSd();
    }

    private double shortAndBelow(double gap, double limit) {
        double total = totalSd();
        return Normal.below(limit) - BivariateNormal.below(gap, limit, learnedSd / total, remainingSd / total);
    }

    private static double chance(double from, double to) {
        return Normal.above(from) - Normal.above(to);
    }
}
