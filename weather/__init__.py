"""Weather series: texts from fields, and the times at which forecasts are expected."""
