# The peers that run on R. Each prints one line of JSON: its seconds, its peak memory and its answer, which is K.
arguments <- commandArgs(trailingOnly = TRUE)
task <- arguments[1]
suppressMessages(library(data.table))
if (task != "data.table") suppressMessages(library(actuar))
setDTthreads(0)
started <- proc.time()[["elapsed"]]
rows <- fread(arguments[2])
rows[, `:=`(Premium = as.numeric(Premium), Loss = as.numeric(Loss))]
rows[, Ratio := Loss / Premium]

if (task == "data.table") {
  rows[, Square := Loss * Ratio]
  risks <- rows[, .(w = sum(Premium), loss = sum(Loss), squares = sum(Square), n = .N), by = Risk]
  x <- risks$loss / risks$w
  total <- sum(risks$w)
  within <- sum(risks$squares - risks$w * x^2) / sum(risks$n - 1)
  between <- (sum(risks$w * (x - sum(risks$loss) / total)^2) - (nrow(risks) - 1) * within) / (total - sum(risks$w^2) / total)
  k <- within / between
} else {
  years <- uniqueN(rows$Year)
  wide <- dcast(rows, Class + Risk ~ Year, value.var = c("Ratio", "Premium"))
  if (task == "actuar-renumbered") wide[, Risk := seq_len(.N), by = Class]
  levels <- if (task == "actuar") ~Risk else ~ Class + Class:Risk
  fit <- eval(bquote(cm(.(levels), as.data.frame(wide), ratios = .(3:(2 + years)), weights = .((3 + years):(2 + 2 * years)))))
  k <- tail(fit$unbiased, 1) / tail(fit$unbiased, 2)[1]
}

status <- if (file.exists("/proc/self/status")) grep("VmHWM", readLines("/proc/self/status"), value = TRUE) else "0"
cat(sprintf('{"Seconds": %f, "MiB": %d, "Answer": %.17g}\n', proc.time()[["elapsed"]] - started, as.integer(gsub("\\D", "", status)) %/% 1024L, k))
