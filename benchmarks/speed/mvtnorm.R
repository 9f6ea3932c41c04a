# Times pmvnorm on one case: n, the tolerance, the upper limits, then the correlations.
# Prints the value and the seconds of each call.
library(mvtnorm)
input <- file("stdin")
numbers <- scan(input, quiet = TRUE)
close(input)
n <- numbers[1]
upper <- numbers[2 + 1:n]
correlation <- matrix(numbers[-(1:(2 + n))], n, n)
method <- GenzBretz(maxpts = 2e9, abseps = numbers[2], releps = 0)
set.seed(1972)
invisible(pmvnorm(upper = rep(1, 4), corr = diag(4) + 0.1 * (1 - diag(4))))
spent <- 0
for (call in 1:9) {
  start <- Sys.time()
  value <- pmvnorm(upper = upper, corr = correlation, algorithm = method)
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  cat(sprintf("%.12g %.6g\n", value, seconds))
  spent <- spent + seconds
  if (spent > 0.5) break
}
