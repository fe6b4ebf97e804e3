# The peers that run on R. Each prints one line of JSON: its seconds, its peak memory and its answer, which is K.
# Each is the quickest plain script that we know, and reads only the columns that it needs.
arguments <- commandArgs(trailingOnly = TRUE)
task <- arguments[1]
file <- arguments[2]
suppressMessages(library(data.table))
if (task != "data.table") suppressMessages(library(actuar))
setDTthreads(0)

amounts <- c(Premium = "numeric", Loss = "numeric")

# Plain sums of columns keep the grouping in data.table's compiled code.
by_data_table <- function() {
  rows <- fread(file, select = c(Risk = "character", amounts))
  rows[, Square := Loss * Loss / Premium]
  risks <- rows[, .(w = sum(Premium), loss = sum(Loss), squares = sum(Square), n = .N), by = Risk]
  x <- risks$loss / risks$w
  total <- sum(risks$w)
  within <- sum(risks$squares - risks$w * x^2) / sum(risks$n - 1)
  spread <- sum(risks$w * (x - sum(risks$loss) / total)^2)
  between <- (spread - (nrow(risks) - 1) * within) / (total - sum(risks$w^2) / total)
  within / between
}

# actuar takes a row for each risk. The sample book's years are 2021 to 2025.
read_wide <- function(labels, formula) {
  rows <- fread(file, select = c(labels, Year = "integer", amounts))
  rows[, Ratio := Loss / Premium]
  dcast(rows, formula, value.var = c("Ratio", "Premium"))
}

by_actuar <- function() {
  wide <- setDF(read_wide(c(Risk = "character"), Risk ~ Year))
  fit <- cm(~Risk, wide, ratios = Ratio_2021:Ratio_2025, weights = Premium_2021:Premium_2025)
  fit$unbiased[2] / fit$unbiased[1]
}

# cm is many times quicker with the risks numbered within their class than with a label for each.
by_actuar_hierarchy <- function() {
  wide <- read_wide(c(Class = "character", Risk = "character"), Class + Risk ~ Year)
  wide[, Risk := rowid(Class)]
  fit <- cm(~ Class + Class:Risk, setDF(wide), ratios = Ratio_2021:Ratio_2025, weights = Premium_2021:Premium_2025)
  fit$unbiased[3] / fit$unbiased[2]
}

peak_mib <- function() {
  if (!file.exists("/proc/self/status")) return(0L)
  line <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  as.integer(gsub("\\D", "", line)) %/% 1024L
}

started <- proc.time()[["elapsed"]]
k <- switch(task, "data.table" = by_data_table(), actuar = by_actuar(), "actuar-hierarchical" = by_actuar_hierarchy())
seconds <- proc.time()[["elapsed"]] - started
cat(sprintf('{"Seconds": %f, "MiB": %d, "Answer": %.17g}\n', seconds, peak_mib(), k))
