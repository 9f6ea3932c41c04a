# Times pmvnorm on one case: n, the tolerance, the lower limits, the upper ones, then the
# correlations. A tolerance of 0 asks for Miwa's method. Prints the value and the seconds of each call.
library(mvtnorm)
input <- file("stdin")
numbers <- scan(input, quiet = TRUE)
close(input)
n <- numbers[1]
lower <- numbers[2 + 1:n]
upper <- numbers[2 + n + 1:n]
correlation <- matrix(numbers[-(1:(2 + 2 * n))], n, n)
method <- if (numbers[2] == 0) Miwa(256) else GenzBretz(maxpts = 2e9, abseps = numbers[2], releps = 0)
set.seed(1972)
invisible(pmvnorm(upper = rep(1, 4), corr = diag(4) + 0.1 * (1 - diag(4))))
spent <- 0
for (call in 1:9) {
  start <- Sys.time()
  value <- pmvnorm(lower, upper, corr = correlation, algorithm = method)
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  cat(sprintf("%.12g %.6g\n", value, seconds))
  spent <- spent + seconds
  if (spent > 0.5) break
}
