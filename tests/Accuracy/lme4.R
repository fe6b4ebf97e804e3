# Fits a Poisson mixed model with R's lme4: a random effect for each factor and for the policy, and fixed covariates.
#   Rscript lme4.R TABLE WEIGHT CLAIMS FACTOR,FACTOR COVARIATE,COVARIATE HOLDOUT [PREDICTIONS]
# The table has Policy and Year. A list with no names is a dash. With a hold-out of 0 it fits once, and prints one line
# of JSON with its seconds. Otherwise it predicts each of the last years from the earlier ones, and writes the
# policies that have history.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(lme4))
names_in <- function(text) setdiff(strsplit(text, ",")[[1]], "-")
started <- proc.time()[["elapsed"]]
rows <- read.csv(arguments[1])
rows$Weight <- rows[[arguments[2]]]
rows$Loss <- rows[[arguments[3]]]
rows <- rows[rows$Weight > 0, ]
holdout <- as.integer(arguments[6])

effects <- sprintf("(1 | %s)", c(names_in(arguments[4]), "Policy"))
model <- reformulate(c("offset(log(Weight))", names_in(arguments[5]), effects), "Loss")

# nAGQ = 0 is lme4's quickest way.
fit <- function(data) glmer(model, data, family = poisson, nAGQ = 0, control = glmerControl(calc.derivs = FALSE))

if (holdout == 0) {
  invisible(fit(rows))
  cat(sprintf('{"Seconds": %f, "MiB": 0, "Answer": 0}\n', proc.time()[["elapsed"]] - started))
} else {
  predictions <- lapply(tail(sort(unique(rows$Year)), holdout), function(year) {
    earlier <- rows[rows$Year < year, ]
    held <- rows[rows$Year == year & rows$Policy %in% earlier$Policy, ]
    expected <- predict(fit(earlier), held, type = "response", allow.new.levels = TRUE)
    mean <- sum(earlier$Loss) / sum(earlier$Weight)
    data.frame(Weight = held$Weight, Loss = held$Loss, Fitted = expected, Prediction = expected / held$Weight / mean)
  })
  write.csv(do.call(rbind, predictions), arguments[7], row.names = FALSE)
}
