# A drug taken by mouth: it is absorbed at the rate ka, cleared at the rate ke, and measured with lognormal error.
args <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(args[1])  # subject, hour and dose of each row to simulate
set.seed(as.integer(args[2]))
p <- as.list(setNames(as.numeric(args[-(1:2)]), c("ka", "ke", "volume", "error", "absorbed")))

shape <- (exp(-p$ke * rows$hour) - exp(-p$ka * rows$hour)) * p$ka / (p$ka - p$ke)
conc <- p$absorbed * rows$dose / p$volume * shape * rlnorm(nrow(rows), 0, p$error)
print(conc)
