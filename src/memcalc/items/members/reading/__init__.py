"""What members read from `Effects`, whichever key brought them: spans, order, peaks, Cb and deflections."""
