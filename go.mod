module github.com/symcone/symcone

go 1.22
