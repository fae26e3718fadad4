module github.com/dikin-lp/dikin

go 1.24.0
