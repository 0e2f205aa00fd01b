package holdback.forecast;

/** One product of a past season. The forecast is above zero; the signal is NaN where there was none. */
public record PastProduct(String season, String category, double forecast, double signal, double actual) {}
