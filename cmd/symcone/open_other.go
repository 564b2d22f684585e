//go:build !linux

package main

import "os"

func open(name string) (*os.File, error) { return os.Open(name) }
