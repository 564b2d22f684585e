package main

import (
	"strings"
	"testing"

	"github.com/symcone/symcone/ipm"
)

func TestMethodKeysReachTheirFields(t *testing.T) {
	for text, want := range map[string]ipm.Method{
		"full-nt:theta=0.05,tau=0.2,xi=3,eps=1e-3":   ipm.FullNT{Theta: 0.05, Tau: 0.2, Xi: 3, Eps: 1e-3},
		"kernel-nt:theta=adaptive,p=0,tau=0.1,xi=2":  ipm.KernelNT{Adaptive: true, Kernel: ipm.PowerKernel(0), Tau: 0.1, Xi: 2},
		"one-step:psi=sqrt,theta=0.01,eps=0.5":       ipm.OneStep{Transformation: ipm.PowerTransformation(0.5), Theta: 0.01, Eps: 0.5},
		"one-step:psi=identity":                      ipm.OneStep{Transformation: ipm.PowerTransformation(1)},
		"wide:step=theory,tau=0.01,beta=0.02":        ipm.Wide{Step: ipm.TheoryStep, Tau: 0.01, Beta: 0.02},
		"ai-zhang:eps=1e-6":                          ipm.AiZhang{Eps: 1e-6},
		"log-kernel:theta=0.95,q=2,s=3,step=printed": ipm.LogKernel{Theta: 0.95, Kernel: ipm.LogPowerKernel{Q: 2, S: 3}, Step: ipm.PrintedStep},
		"log-kernel:kernel=classical,update=small":   ipm.LogKernel{Kernel: ipm.PowerKernel(1), SmallUpdate: true},
	} {
		if got, err := parseMethod(text); err != nil || got.method != want {
			t.Errorf("%s: got %#v, %v", text, got.method, err)
		}
	}
}

func TestMethodKeysOutOfRange(t *testing.T) {
	for text, want := range map[string]string{
		"full-nt:theta=1":                 "above 0 and below 1",
		"kernel-nt:p=2":                   "from 0 to 1",
		"wide:step=printed":               "search or theory",
		"log-kernel:s=1.5":                "whole number",
		"log-kernel:q=1":                  "above 1",
		"log-kernel:kernel=classical,q=3": "belong to the paper's kernel",
	} {
		if _, err := parseMethod(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", text, err, want)
		}
	}
}
