"""From a sail to every part of its main sheet, by the single calculators."""
